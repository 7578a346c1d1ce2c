package dev.flowsight.runner.goflow.run;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.go.GoText;
import dev.flowsight.runner.goflow.GoflowRuntime;
import dev.flowsight.runner.goflow.hosts.PromptBackend;
import dev.flowsight.runner.goflow.hosts.SharedMemory;
import dev.flowsight.runner.goflow.output.Audit;
import dev.flowsight.runner.goflow.output.ResultReport;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.goflow.values.ConditionEvaluator;
import dev.flowsight.runner.goflow.values.PromptFiller;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps level by level. A failure ends the run only in a level of one step; in a wider one
 * the step reads as empty and the run goes on.
 */
public final class LevelRun {
  private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

  private final Run run;
  private final Workflow.Config config;
  private final PromptBackend backend;
  private final Audit audit;
  private final PromptFiller prompts;
  private final @Nullable SharedMemory memory;
  private final Schedule schedule;
  private final Map<String, PlannedStep> tasks = new HashMap<>();
  private final Map<String, ResultReport.Line> lines = new LinkedHashMap<>();
  private final Map<String, String> sessions = new ConcurrentHashMap<>();
  private final AtomicInteger sessionCount = new AtomicInteger();

  public LevelRun(
      Run run,
      Workflow.Config config,
      PromptBackend backend,
      Audit audit,
      PromptFiller prompts,
      @Nullable SharedMemory memory) {
    this.run = run;
    this.config = config;
    this.backend = backend;
    this.audit = audit;
    this.prompts = prompts;
    this.memory = memory;
    this.schedule = new Schedule(run.scope(), config.maxConcurrency());
  }

  /** How each step that was reached has ended. */
  public Map<String, ResultReport.Line> lines() {
    return lines;
  }

  /** The failure that ended the run, if one did. */
  public Optional<RunFailure> run(List<PlannedStep> all) {
    Map<Integer, List<PlannedStep>> levels = new TreeMap<>();
    for (PlannedStep task :
        all.stream().sorted(Comparator.comparing(PlannedStep::id, GoText.ORDER)).toList()) {
      tasks.put(task.id(), task);
      levels.computeIfAbsent(task.level(), level -> new ArrayList<>()).add(task);
    }
    schedule.onEnd(this::ended);
    RunFailure fatal = null;
    for (List<PlannedStep> level : levels.values()) {
      if (fatal != null) {
        String reason = "step \"" + fatal.step() + "\" ended the run";
        level.forEach(task -> schedule.cancel(stepOf(task), reason));
      } else {
        runLevel(level);
        StepResult first = schedule.result(level.get(0).id()).orElseThrow();
        fatal = level.size() == 1 && first.status() == Status.FAILED ? first.failure() : null;
      }
    }
    return Optional.ofNullable(fatal);
  }

  private void runLevel(List<PlannedStep> level) {
    List<PlannedStep> interactive = level.stream().filter(PlannedStep::interactive).toList();
    int parallel = level.size() - interactive.size();
    if (parallel > 0 && !interactive.isEmpty()) {
      run.scope()
          .warn(
              ("level " + level.get(0).level() + " has " + interactive.size())
                  + (" interactive step(s) that will run sequentially after " + parallel)
                  + " parallel step(s)");
    }
    level.stream().filter(task -> !task.interactive()).forEach(this::start);
    schedule.run();
    for (PlannedStep task : interactive) {
      start(task);
      schedule.run();
    }
  }

  private void start(PlannedStep task) {
    StepSpec step = stepOf(task);
    var condition = task.step().condition();
    try {
      if (condition != null
          && !run.scope().isCancelled()
          && !ConditionEvaluator.holds(condition, prompts)) {
        schedule.skip(step, "its condition on \"" + condition.step() + "\" is false");
      } else {
        schedule.start(step, scope -> attempt(scope, task));
      }
    } catch (RunFailure e) {
      schedule.fail(step, e);
    }
  }

  private StepSpec stepOf(PlannedStep task) {
    return StepSpec.named(task.id())
        .at(run.at(task.spanOf("id")))
        .timeout(task.step().timeout())
        .fields(Map.of("agent", task.step().agent()))
        .retry(
            (attempt, failure) ->
                attempt <= task.step().retryCount()
                        && sessions.containsKey(task.id())
                        && isTimeout(failure)
                    ? Optional.of(RETRY_PAUSE.multipliedBy(attempt))
                    : Optional.empty());
  }

  private static boolean isTimeout(RunFailure failure) {
    String text = failure.message().toLowerCase(Locale.ROOT);
    return text.contains("timeout")
        || text.contains("context deadline exceeded")
        || text.contains("waiting for session.idle");
  }

  private String attempt(RunScope step, PlannedStep task) throws Exception {
    String prompt;
    String system;
    try {
      prompt = prompts.fill(task.step().prompt());
      system = task.agent().prompt();
      system = task.hasInlineAgent() ? prompts.fillIfDocumented(system) : system;
    } catch (RunFailure e) {
      throw e.at(run.at(task.spanOf("prompt")));
    }
    List<Tool> tools = List.of();
    if (memory != null) {
      prompt = memory.inject(step, prompt);
      tools = memory.tools(task.step().agent());
    }
    audit.prompt(task, prompt);
    step.emit(Event.STEP_INPUT, Json.object("input", prompt));
    sessions.put(task.id(), backend.sessionPrefix() + sessionCount.incrementAndGet());
    boolean handled = run.options().flags().has(GoflowRuntime.INTERACTIVE) || config.interactive();
    return backend.send(
        step,
        new PromptBackend.Session(task, system, prompt, task.interactive() && handled, tools));
  }

  private void ended(StepResult result) {
    Status status = result.status();
    if (status == Status.CANCELLED && result.attempts() == 0) {
      return;
    }
    String output = result.completed() ? String.valueOf(result.value()) : "";
    prompts.outputs().put(result.id(), output);
    lines.put(
        result.id(),
        new ResultReport.Line(status == Status.CANCELLED ? Status.FAILED : status, output));
    // As upstream, a step that fails on a template gets no folder.
    if (status == Status.SKIPPED || sessions.containsKey(result.id())) {
      PlannedStep task = Objects.requireNonNull(tasks.get(result.id()));
      audit.step(task, result, sessions.getOrDefault(result.id(), ""));
    }
  }
}
