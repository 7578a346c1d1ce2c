package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a list of steps runs.
 *
 * @param depth how many includes and loops lie around it
 * @param maxRetries the nearest {@code options.maxRetries}; negative if none is set
 * @param item the item of the enclosing forEach loop, in this file
 */
record StepFrame(
    StepServices services,
    Plan plan,
    int depth,
    boolean inLoop,
    int maxRetries,
    @Nullable Item item) {

  /** One item of a forEach loop. */
  record Item(@Nullable Object value, int index) {
    String section() {
      return "## forEach Item (index: " + index + ")\n" + GoJson.sorted(value) + "\n";
    }
  }

  static StepFrame top(StepServices services, Plan plan) {
    return new StepFrame(services, plan, -1, false, -1, null).including(plan);
  }

  StepFrame including(Plan file) {
    int retries = file.workflow().options().maxRetries().orElse(maxRetries);
    return new StepFrame(services, file, depth + 1, false, retries, null);
  }

  StepFrame inLoop(@Nullable Item current) {
    return new StepFrame(services, plan, depth + 1, true, maxRetries, current);
  }

  /** The step's own timeout, else the file's default; null for none. */
  @Nullable Duration timeoutOf(ZenflowStep step) {
    return step.timeout().or(() -> plan.workflow().options().stepTimeout()).orElse(null);
  }
}
