package dev.flowsight.runner.goflow.run;

import dev.flowsight.runner.goflow.output.ResultReport;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.values.GoText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Runs the steps level by level. A failure ends the run only in a level of one step; in a wider one
 * the step reads as empty and the run goes on.
 */
final class LevelRun {
  private final StepRun.Resources shared;
  private final RunScope scope;
  private final Schedule schedule;
  private final Map<String, StepRun> runs = new HashMap<>();
  private final Map<String, ResultReport.Line> lines = new LinkedHashMap<>();

  LevelRun(StepRun.Resources shared) {
    this.shared = shared;
    this.scope = shared.run().scope();
    this.schedule = new Schedule(scope, shared.plan().workflow().config().maxConcurrency());
  }

  /** How each step that was reached has ended. */
  Map<String, ResultReport.Line> lines() {
    return lines;
  }

  /** The failure that ended the run, if one did. */
  Optional<RunFailure> run() {
    Map<Integer, List<StepRun>> levels = new TreeMap<>();
    List<PlannedStep> byId = new ArrayList<>(shared.plan().steps());
    byId.sort(Comparator.comparing(PlannedStep::id, GoText.ORDER));
    for (PlannedStep planned : byId) {
      StepRun step = new StepRun(shared, planned);
      runs.put(planned.id(), step);
      levels.computeIfAbsent(planned.level(), level -> new ArrayList<>()).add(step);
    }
    schedule.onEnd(this::ended);
    RunFailure fatal = null;
    for (List<StepRun> level : levels.values()) {
      if (fatal != null) {
        String reason = "step \"" + fatal.step() + "\" ended the run";
        level.forEach(step -> schedule.cancel(step.spec(), reason));
      } else {
        runLevel(level);
        StepResult first = schedule.result(level.get(0).planned().id()).orElseThrow();
        fatal = level.size() == 1 && first.status() == Status.FAILED ? first.failure() : null;
      }
    }
    return Optional.ofNullable(fatal);
  }

  /** Interactive steps go last and one at a time, so that their questions do not mix. */
  private void runLevel(List<StepRun> level) {
    List<StepRun> interactive =
        level.stream().filter(step -> step.planned().interactive()).toList();
    int parallel = level.size() - interactive.size();
    if (parallel > 0 && !interactive.isEmpty()) {
      scope.warn(
          ("level " + level.get(0).planned().level() + " has " + interactive.size())
              + (" interactive step(s) that will run sequentially after " + parallel)
              + " parallel step(s)");
    }
    level.stream()
        .filter(step -> !step.planned().interactive())
        .forEach(step -> step.start(schedule));
    schedule.run();
    for (StepRun step : interactive) {
      step.start(schedule);
      schedule.run();
    }
  }

  private void ended(StepResult result) {
    Status status = result.status();
    if (status == Status.CANCELLED && result.attempts() == 0) {
      return;
    }
    String output = result.completed() ? String.valueOf(result.value()) : "";
    shared.prompts().outputs().put(result.id(), output);
    lines.put(
        result.id(),
        new ResultReport.Line(status == Status.CANCELLED ? Status.FAILED : status, output));
    Objects.requireNonNull(runs.get(result.id())).audit(result);
  }
}
