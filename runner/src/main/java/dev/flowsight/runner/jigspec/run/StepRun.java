package dev.flowsight.runner.jigspec.run;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.jigspec.hosts.ActionHosts;
import dev.flowsight.runner.jigspec.plan.PlannedAction;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.jigspec.values.TimeLimits;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.StepGate;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One step whose needs have ended: its gate, its action, and the storing of what it produces. */
final class StepRun {
  private final Run run;
  private final PlannedAction planned;
  private final ActionHosts hosts;

  StepRun(Run run, PlannedAction planned, ActionHosts hosts) {
    this.run = run;
    this.planned = planned;
    this.hosts = hosts;
  }

  PlannedAction planned() {
    return planned;
  }

  /** The step as the scheduler sees it. */
  StepSpec spec() {
    return StepSpec.named(planned.name())
        .at(run.at(planned.span()))
        .fields(Map.of("action", planned.action().word()));
  }

  /** Starts the step, unless its gate is closed. */
  void start(Schedule schedule, TemplateValues common) {
    StepSpec spec = spec();
    try {
      TemplateValues templates = common.within(planned.step());
      Optional<String> closed = whyClosed(templates);
      if (closed.isPresent()) {
        schedule.skip(spec, closed.get());
        return;
      }
      // A person has the step's own timeout, and is not hurried by the pipeline's default.
      String limit =
          planned.action().asksPerson() ? "" : TemplateValues.asText(templates.config().timeout());
      schedule.start(spec.timeout(TimeLimits.parse(limit)), scope -> perform(scope, templates));
    } catch (RunFailure e) {
      schedule.fail(spec, e);
    }
  }

  /** Why its gate keeps the step from running. */
  private Optional<String> whyClosed(TemplateValues templates) {
    StepGate gate = planned.step().when();
    if (gate == null) {
      return Optional.empty();
    }
    String found = templates.text(gate.file()).strip();
    String wanted = templates.text(gate.value()).strip();
    return found.equals(wanted)
        ? Optional.empty()
        : Optional.of(
            "its gate wants " + Spelling.quote(wanted) + ", not " + Spelling.quote(found));
  }

  private Object perform(RunScope scope, TemplateValues templates) throws Exception {
    StepProducts products = hosts.perform(scope, planned, templates);
    Map<String, @Nullable Object> fields = products.fields();
    String alias = planned.step().outputAlias();
    if (!alias.isEmpty() && !fields.isEmpty()) {
      fields.putIfAbsent(alias, fields.values().iterator().next());
    }
    // Code has written its own files there, which stay.
    if (planned.action() != JigSpecAction.CODE) {
      templates.workspaces().clear(scope.stepId());
    }
    templates.workspaces().write(scope.stepId(), products.files());
    scope.check();
    templates.steps().put(scope.stepId(), products);
    return fields;
  }
}
