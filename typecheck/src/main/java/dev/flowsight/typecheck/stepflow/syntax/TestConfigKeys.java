package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The keys by which a flow's {@code test} section, or one of its cases, chooses a config. */
public record TestConfigKeys(Node owner, Grammar grammar) {
  private static final List<String> IN_PLACE_KEYS = List.of("config", "stepflow_config");

  /**
   * A config key that holds a scalar.
   *
   * @param isMisplaced whether upstream wants the config itself under this key
   */
  public record WrittenPath(Entry entry, Scalar path, boolean isMisplaced) {}

  /** A mapping is the config itself, and a scalar is its path from the flow's folder. */
  public Optional<Node> chosen() {
    Optional<Scalar> file = owner.scalar("configFile");
    if (grammar.isNew() && file.isPresent() && !file.get().isNull()) {
      return Optional.of(file.get());
    }
    for (String key : IN_PLACE_KEYS) {
      Node value = owner.get(key).orElse(null);
      if (value instanceof Mapping
          || (grammar.documented() && value instanceof Scalar path && !path.isNull())) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }

  public List<WrittenPath> paths() {
    List<WrittenPath> paths = new ArrayList<>();
    for (Entry entry : owner.entries()) {
      boolean isMisplaced = IN_PLACE_KEYS.contains(entry.name());
      if (entry.value() instanceof Scalar path
          && (isMisplaced || (entry.name().equals("configFile") && grammar.isNew()))) {
        paths.add(new WrittenPath(entry, path, isMisplaced));
      }
    }
    return paths;
  }

  /** The path that upstream meets first where it wants the config itself. */
  public Optional<Scalar> misplacedPath() {
    for (String key : IN_PLACE_KEYS) {
      Optional<Scalar> path = owner.scalar(key);
      if (path.isPresent() && !path.get().isNull()) {
        return path;
      }
    }
    return Optional.empty();
  }
}
