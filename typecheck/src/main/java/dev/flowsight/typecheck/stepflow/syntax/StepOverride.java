package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.typecheck.values.JsonFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One step's part of a run's overrides. */
public record StepOverride(String step, Map<String, Object> settings) {
  /** The overrides may stand under {@code steps}, or directly under the steps' ids. */
  public static List<StepOverride> all(Map<String, Object> overrides) {
    boolean wrapped =
        overrides.containsKey("steps")
            && !JsonFields.map(overrides.get("steps")).containsKey("value");
    List<StepOverride> all = new ArrayList<>();
    JsonFields.map(wrapped ? overrides.get("steps") : overrides)
        .forEach((step, settings) -> all.add(new StepOverride(step, JsonFields.map(settings))));
    return all;
  }

  /** Nothing if it is not a merge patch. */
  public Optional<Object> mergePatch() {
    return settings.get("value") instanceof Map<?, ?> patch
            && "merge_patch".equals(settings.getOrDefault("$type", "merge_patch"))
        ? Optional.of(patch)
        : Optional.empty();
  }
}
