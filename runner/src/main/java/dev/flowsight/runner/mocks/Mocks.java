package dev.flowsight.runner.mocks;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Durations;
import dev.flowsight.typecheck.values.PlainValues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The entries of a mock file, by step. */
public final class Mocks {
  /** A real run. */
  public static final Mocks OFF = new Mocks(false, Map.of(), Map.of());

  /** A mock run with no chosen results. */
  public static final Mocks SHAPED = new Mocks(true, Map.of(), Map.of());

  private final boolean enabled;
  private final Map<String, List<Mock>> entries;
  private final Map<String, Location> names;
  private final Map<String, Integer> calls = new HashMap<>();

  private Mocks(boolean enabled, Map<String, List<Mock>> entries, Map<String, Location> names) {
    this.enabled = enabled;
    this.entries = entries;
    this.names = names;
  }

  /**
   * Reads a mapping of step ids to entries, or to lists of entries for successive calls.
   *
   * @param file any place in the file that holds the mapping
   * @param moreKeys the keys that the dialect adds
   */
  public static Mocks read(Node steps, Location file, Collection<String> moreKeys) {
    if (!(steps instanceof Mapping) && !(steps instanceof Scalar scalar && scalar.isNull())) {
      throw new Refusal("mocks must be a mapping from step ids to results")
          .at(file.at(steps.span()));
    }
    var keys = new ArrayList<>(List.of("output", "error", "delay"));
    keys.addAll(moreKeys);
    var entries = new LinkedHashMap<String, List<Mock>>();
    var names = new LinkedHashMap<String, Location>();
    for (Entry step : steps.entries()) {
      Location name = file.at(step.nameSpan());
      List<Node> nodes =
          step.value().items().isEmpty() ? List.of(step.value()) : step.value().items();
      if (names.put(step.name(), name) != null) {
        throw new Refusal("step " + Spelling.quote(step.name()) + " has two mocks").at(name);
      }
      entries.put(step.name(), nodes.stream().map(node -> entry(node, file, keys)).toList());
    }
    return new Mocks(true, entries, names);
  }

  private static Mock entry(Node node, Location file, List<String> keys) {
    Location place = file.at(node.span());
    if (!(node instanceof Mapping)) {
      throw new Refusal("a mock is a mapping with " + Spelling.list(keys, "or")).at(place);
    }
    var fields = new LinkedHashMap<String, Object>();
    for (Entry entry : node.entries()) {
      if (!keys.contains(entry.name())) {
        throw Refusal.unknown("a mock has no key", entry.name(), keys)
            .at(file.at(entry.nameSpan()));
      }
      fields.put(entry.name(), PlainValues.of(entry.value()));
    }
    if (fields.containsKey("output") && fields.containsKey("error")) {
      throw new Refusal("a mock has \"output\" or \"error\", not both").at(place);
    }
    if (fields.containsKey("error") && !(fields.get("error") instanceof String)) {
      throw new Refusal("a mock's \"error\" is the message, as text").at(place);
    }
    Optional<Duration> delay =
        Durations.parseLimit(String.valueOf(fields.getOrDefault("delay", "0")));
    fields.remove("delay");
    if (delay.isEmpty()) {
      throw new Refusal("a mock's \"delay\" is a time such as 500ms or 2s").at(place);
    }
    return new Mock(fields, delay.get(), place);
  }

  public boolean enabled() {
    return enabled;
  }

  /** The next entry under the first of these ids that has any. The last one of a list repeats. */
  public synchronized Mock next(String... ids) {
    for (String id : ids) {
      List<Mock> list = entries.get(id);
      if (list != null) {
        int call = calls.merge(id, 1, Integer::sum);
        return list.get(Math.min(call, list.size()) - 1);
      }
    }
    return Mock.NONE;
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** The ids that no step has asked for, with their places. */
  public synchronized Map<String, Location> unused() {
    var unused = new LinkedHashMap<>(names);
    unused.keySet().removeAll(calls.keySet());
    return unused;
  }
}
