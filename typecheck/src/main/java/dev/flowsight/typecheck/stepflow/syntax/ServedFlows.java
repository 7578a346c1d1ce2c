package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import java.util.HashSet;
import java.util.Set;

/**
 * What some flows tell about the config that serves them.
 *
 * @param anyOld whether one is written with {@code $from}
 * @param anyCurrent whether one has the syntax of 0.9 and later
 * @param components the paths that their steps call
 */
public record ServedFlows(boolean anyOld, boolean anyCurrent, Set<String> components) {
  public static final ServedFlows NONE = new ServedFlows(false, false, Set.of());

  public static ServedFlows of(Node flow) {
    Generation generation = Generation.writtenIn(flow).orElse(null);
    Set<String> components = new HashSet<>();
    for (Node step : flow.items("steps")) {
      components.add(step.text("component").orElse(""));
    }
    return new ServedFlows(
        generation != null && generation != Generation.NEW,
        generation == Generation.NEW,
        components);
  }

  public ServedFlows and(ServedFlows others) {
    Set<String> all = new HashSet<>(components);
    all.addAll(others.components);
    return new ServedFlows(anyOld || others.anyOld, anyCurrent || others.anyCurrent, all);
  }

  /** Whether a flow calls a path below this one. */
  public boolean callsBelow(String prefix) {
    for (String path : components) {
      if (path.startsWith(prefix + "/")) {
        return true;
      }
    }
    return false;
  }
}
