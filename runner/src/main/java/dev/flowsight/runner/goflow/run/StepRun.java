package dev.flowsight.runner.goflow.run;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.goflow.hosts.PromptBackend;
import dev.flowsight.runner.goflow.hosts.SharedMemory;
import dev.flowsight.runner.goflow.output.Audit;
import dev.flowsight.runner.goflow.plan.Plan;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.goflow.values.ConditionEvaluator;
import dev.flowsight.runner.goflow.values.PromptFiller;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The attempts at one step: its prompts filled in and sent. */
final class StepRun {
  private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

  /**
   * What the steps of one run share.
   *
   * @param memory null if the run has none
   * @param sessionCount numbers the attempts of all steps
   */
  record Resources(
      Run run,
      Plan plan,
      PromptBackend backend,
      Audit audit,
      PromptFiller prompts,
      @Nullable SharedMemory memory,
      AtomicInteger sessionCount) {}

  private final Resources shared;
  private final PlannedStep planned;

  /** The id of the last attempt's session; null until a prompt has been sent. */
  private volatile @Nullable String session;

  StepRun(Resources shared, PlannedStep planned) {
    this.shared = shared;
    this.planned = planned;
  }

  PlannedStep planned() {
    return planned;
  }

  /** The step as the scheduler sees it. */
  StepSpec spec() {
    GoflowStep step = planned.step();
    return StepSpec.named(step.id())
        .at(shared.run().at(planned.span()))
        .timeout(step.timeout())
        .fields(Map.of("agent", step.agent()))
        .retry(
            (attempt, failure) ->
                attempt <= step.retryCount() && session != null && isTimeout(failure)
                    ? Optional.of(RETRY_PAUSE.multipliedBy(attempt))
                    : Optional.empty());
  }

  /**
   * Upstream tells a timeout by these words, which may come from a provider or the copilot command.
   */
  private static boolean isTimeout(RunFailure failure) {
    String text = failure.message().toLowerCase(Locale.ROOT);
    return text.contains("timeout")
        || text.contains("context deadline exceeded")
        || text.contains("waiting for session.idle");
  }

  /** Starts the step, unless its condition is false. */
  void start(Schedule schedule) {
    StepSpec spec = spec();
    StepCondition condition = planned.step().condition();
    try {
      if (condition != null
          && !shared.run().scope().isCancelled()
          && !ConditionEvaluator.holds(condition, shared.prompts())) {
        schedule.skip(spec, "its condition on \"" + condition.step() + "\" is false");
      } else {
        schedule.start(spec, this::attempt);
      }
    } catch (RunFailure e) {
      schedule.fail(spec, e);
    }
  }

  private String attempt(RunScope scope) throws Exception {
    GoflowStep step = planned.step();
    String prompt;
    String system = planned.agent().prompt();
    try {
      prompt = shared.prompts().fill(step.prompt());
      system = planned.hasInlineAgent() ? shared.prompts().fillIfDocumented(system) : system;
    } catch (RunFailure e) {
      throw e.at(shared.run().at(step.spanOf(step.promptNode())));
    }
    List<Tool> tools = List.of();
    SharedMemory memory = shared.memory();
    if (memory != null) {
      prompt = memory.inject(scope, prompt);
      tools = memory.tools(step.agent());
    }
    shared.audit().prompt(planned, prompt);
    scope.emit(Event.STEP_INPUT, Json.object("input", prompt));
    session = shared.backend().sessionPrefix() + shared.sessionCount().incrementAndGet();
    return shared
        .backend()
        .send(scope, new PromptBackend.Session(planned, system, prompt, mayAsk(), tools));
  }

  private boolean mayAsk() {
    Plan plan = shared.plan();
    return planned.interactive()
        && (plan.options().interactive() || plan.workflow().config().interactive());
  }

  /** Writes the step's audit record. As upstream, a step that fails on a template gets none. */
  void audit(StepResult result) {
    String sent = session;
    if (result.status() == Status.SKIPPED || sent != null) {
      shared.audit().step(planned, result, sent == null ? "" : sent);
    }
  }
}
