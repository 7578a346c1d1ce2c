package dev.flowsight.runner.zenflow.run;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of one step: an agent, a tool, an include or a loop.
 *
 * @param inputs the outputs of its dependencies, or its include's if it has none
 * @param header goes before its instructions
 */
record StepRun(StepFrame frame, ZenflowStep step, Map<String, StepProduct> inputs, String header) {
  /** Upstream has no limit on a workflow that includes itself through a loop. */
  private static final int DEEPEST = 64;

  static StepSpec spec(String id, StepFrame frame, ZenflowStep step) {
    return StepSpec.named(id).at(frame.plan().at(step.idKey())).onCancel(StepSpec.OnCancel.FAIL);
  }

  StepProduct run(RunScope scope) throws Exception {
    if (!step.include().isEmpty()) {
      return include(scope);
    } else if (!step.tool().isEmpty()) {
      return tool(scope);
    } else if (step.isForEach()) {
      return new ForEachLoopRun(this).run(scope);
    }
    return step.loop().isPresent() ? new RepeatLoopRun(this).run(scope) : ask(scope, header, null);
  }

  /** One conversation with the step's agent. */
  private StepProduct ask(RunScope scope, String before, StepFrame.@Nullable Item item)
      throws Exception {
    Optional<AgentSection> agent = frame.plan().agentOf(step);
    StepPrompt prompt = new StepPrompt(this, before, item);
    scope.emit(Event.STEP_INPUT, Map.of("input", prompt.text()));
    return new AgentCall(frame, agent, step).asStep(scope, prompt.text(), prompt.attachments());
  }

  /** One round or item of a step that is its own body: with a deadline and retries of its own. */
  StepProduct askInLoop(RunScope scope, String before, StepFrame.@Nullable Item item)
      throws Exception {
    int retries = step.retries().orElse(0);
    Object output =
        scope.within(
            frame.timeoutOf(step),
            part -> {
              for (int attempt = 1; ; attempt++) {
                try {
                  return ask(part, before, item);
                } catch (RunFailure e) {
                  if (attempt > retries || e.isPermanent() || part.isCancelled()) {
                    throw e;
                  }
                  part.emit(
                      Event.STEP_RETRY, Map.of("attempt", attempt + 1L, "error", e.message()));
                }
              }
            });
    return (StepProduct) Objects.requireNonNull(output);
  }

  private StepProduct tool(RunScope scope) {
    Map<String, @Nullable Object> arguments = new LinkedHashMap<>();
    SectionKey input = step.toolInputKey();
    for (Entry entry : input.entries()) {
      Object value = step.data(entry.value());
      if (value instanceof String text && text.startsWith("$")) {

        value =
            text.startsWith("$$")
                ? text.substring(1)
                : new CelBindings(frame, inputs).evaluate(input.keyOf(entry), 1, String.class);
      }
      arguments.put(entry.name(), value);
    }
    scope.emit(Event.STEP_INPUT, Map.of("input", arguments));
    ToolResult result = frame.services().agents().call(scope, step.tool(), arguments);
    if (result.failed()) {
      throw new RunFailure(result.text()).at(frame.plan().at(step.toolKey()));
    }
    return StepProduct.of(result.text(), null);
  }

  private StepProduct include(RunScope scope) {
    if (frame.depth() > DEEPEST) {
      throw new RunFailure("loops and includes are nested more than " + DEEPEST + " deep");
    }
    Plan included;
    try {
      included = frame.plan().loadIncluded(frame.plan().includedFile(step, frame.inLoop()));
    } catch (Refusal e) {
      // The file was sound when the run began, so a step has changed it since.
      throw new RunFailure(e.message()).at(e.place());
    }
    StepListRun list =
        StepListRun.ofFile(frame.including(included), step.timeout().orElse(null), inputs)
            .run(scope.prefixed(scope.stepId() + "."));
    StepProduct last = list.last();
    Map<String, Object> inner = new LinkedHashMap<>();
    list.outputs()
        .forEach(
            (id, output) ->
                inner.put(
                    step.id() + "." + id,
                    Map.of("content", output.content(), "status", output.status().word())));
    Map<String, @Nullable Object> result = new LinkedHashMap<>(last.resultOrEmpty());
    result.put("innerSteps", inner);
    return StepProduct.of(last.content(), result);
  }

  /** The scope in which a step named after this one, such as {@code id[0]}, gets its full id. */
  RunScope siblingScope(RunScope scope) {
    String fullId = scope.stepId();
    return scope.prefixed(fullId.substring(0, fullId.length() - step.id().length()));
  }
}
