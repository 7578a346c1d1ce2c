package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.typecheck.graph.Ancestry;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One list of steps, which is one scope: the file's own, or a loop's body. */
final class StepList {
  /** A file full of faults gets few guesses. */
  private static final int MOST_GUESSES = 20;

  private final Map<String, ZenflowStep> byId = new LinkedHashMap<>();
  private final boolean complete;
  private @Nullable Ancestry ancestry;
  private @Nullable Map<String, String> guesses;

  /** {@code broken} is whether some of the list could not be read. */
  StepList(List<ZenflowStep> steps, boolean broken) {
    for (ZenflowStep step : steps) {
      byId.putIfAbsent(step.id(), step);
    }
    complete = !broken && !byId.containsKey("");
  }

  /** Whether every step's id is known, so that another name is surely no step. */
  boolean isComplete() {
    return complete;
  }

  List<String> ids() {
    return List.copyOf(byId.keySet());
  }

  @Nullable ZenflowStep step(String id) {
    return byId.get(id);
  }

  /** The step that a name in {@code dependsOn} stands for, also if it is misspelt. */
  String intendedId(String name) {
    if (guesses == null) {
      guesses = guessMisspeltDependencies();
    }
    return guesses.getOrDefault(name, name);
  }

  boolean isAncestor(String ancestor, String id) {
    if (ancestry == null) {
      Map<String, List<String>> needs = new LinkedHashMap<>();
      for (ZenflowStep step : byId.values()) {
        List<String> names = step.intendedDependencyIds();
        names.replaceAll(this::intendedId);
        needs.put(step.id(), names);
      }
      ancestry = new Ancestry(needs);
    }
    return ancestry.isAncestor(ancestor, id);
  }

  private Map<String, String> guessMisspeltDependencies() {
    Map<String, String> found = new HashMap<>();
    for (ZenflowStep step : byId.values()) {
      for (String need : step.intendedDependencyIds()) {
        if (found.size() < MOST_GUESSES && !byId.containsKey(need)) {
          found.put(
              need,
              Spelling.closest(need, byId.keySet())
                  .map(Spelling.Guess::name)
                  .filter(id -> !id.equals(step.id()))
                  .orElse(need));
        }
      }
    }
    return found;
  }
}
