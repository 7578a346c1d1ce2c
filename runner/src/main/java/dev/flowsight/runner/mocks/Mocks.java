package dev.flowsight.runner.mocks;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.cases.Malformation;
import dev.flowsight.typecheck.cases.syntax.WrittenMock;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.model.Finding;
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
   */
  public static Mocks read(Node steps, Location file, Dialect dialect) {
    Optional<Finding> fault =
        Malformation.ofMocks(file.file(), file.text(), steps, dialect.caseRules());
    if (fault.isPresent()) {
      throw Refusal.of(fault.get(), file);
    }
    var entries = new LinkedHashMap<String, List<Mock>>();
    var names = new LinkedHashMap<String, Location>();
    for (Entry step : steps.entries()) {
      names.put(step.name(), file.at(step.nameSpan()));
      entries.put(
          step.name(),
          WrittenMock.of(step).stream()
              .map(
                  mock ->
                      new Mock(
                          mock.fields(), mock.delay().orElseThrow(), file.at(mock.node().span())))
              .toList());
    }
    return new Mocks(true, entries, names);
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
