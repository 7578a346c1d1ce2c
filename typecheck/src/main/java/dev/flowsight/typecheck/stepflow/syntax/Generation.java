package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The releases that share a syntax. A file never says which it is for; its content tells. */
public enum Generation {
  /** Up to 0.1: components are URLs, and a path is one key. */
  EARLY,
  /** 0.2, which the published docs describe. */
  OLD,
  /** 0.5 to 0.8: as old, with a {@code schema} key. */
  MID,
  /** From 0.9: {@code $step} and {@code $input}, and no skipping. */
  NEW;

  private static final Set<String> NEW_KEYS =
      Set.of("$step", "$input", "$variable", "$if", "$coalesce");

  public boolean atLeast(Generation other) {
    return ordinal() >= other.ordinal();
  }

  /** What the flow's own references say; nothing if it has none. */
  public static Optional<Generation> writtenIn(Node flow) {
    if (flow.has("schemas")) {
      return Optional.of(NEW);
    }
    Generation found = marks(flow, false);
    found = found != null ? found : marks(flow, true);
    return Optional.ofNullable(found == OLD ? beforeNew(flow) : found);
  }

  /** Which of the generations with {@code $from} this flow belongs to. */
  public static Generation beforeNew(Node flow) {
    for (Node step : flow.items("steps")) {
      if (step.text("component").orElse("").contains("://")) {
        return EARLY;
      }
    }
    return flow.has("schema") ? MID : OLD;
  }

  private static @Nullable Generation marks(Node flow, boolean inLiterals) {
    Deque<Node> pending = new ArrayDeque<>();
    for (Node step : flow.items("steps")) {
      for (Entry entry : step.entries()) {
        if (entry.name().equals("input")
            || entry.name().equals("component")
            || entry.name().startsWith("skip")) {
          pending.add(entry.value());
        }
      }
    }
    flow.get("output").ifPresent(pending::add);
    Generation found = null;
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      pending.addAll(node.items());
      for (Entry entry : node.entries()) {
        if (NEW_KEYS.contains(entry.name())) {
          return NEW;
        }
        found = entry.name().equals("$from") ? OLD : found;
        if (inLiterals || !entry.name().equals("$literal")) {
          pending.push(entry.value());
        }
      }
    }
    return found;
  }
}
