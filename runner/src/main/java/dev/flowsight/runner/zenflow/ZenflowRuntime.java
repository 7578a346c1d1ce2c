package dev.flowsight.runner.zenflow;

import dev.flowsight.runner.Assistant;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.AgentOptions;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.zenflow.commands.ZenflowAssistant;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.runner.zenflow.run.StepFrame;
import dev.flowsight.runner.zenflow.run.StepListRun;
import dev.flowsight.runner.zenflow.run.StepServices;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.zenflow.ZenflowDialect;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs a zenflow workflow. */
public final class ZenflowRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return ZenflowDialect.NAME;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(AgentOptions.FLAGS);
    flags.add(
        Flag.value("--max-concurrency", "N", "Steps to run at once, unless the workflow says."));
    flags.add(Flag.toggle("--plan", "Show the graph before the run."));
    flags.add(Flag.toggle("--summary-only", "Have the coordinator sum up, and not narrate."));
    return flags;
  }

  @Override
  public List<String> mockKeys() {
    return Agents.MOCK_KEYS;
  }

  @Override
  public int arguments() {
    return 1;
  }

  @Override
  public Outcome run(Run run) {
    Plan source = new Plan(run, run.analysis());
    StepServices flow = new StepServices(run, source);
    List<ZenflowStep> steps = source.workflow().steps();
    run.begin(Map.of("name", source.workflow().keys().text("name")));
    run.scope().emit("plan_ready", Map.of("steps", steps.stream().map(ZenflowStep::id).toList()));
    if (!source.workflow().options().text("isolation").isEmpty()) {
      run.scope().note("options.isolation has no effect: all steps share one working folder");
    }
    flow.coordinator().start(source, flow.userContext());
    StepListRun graph = StepListRun.ofFile(StepFrame.top(flow, source), null);
    graph.run(run.scope());
    Optional<RunFailure> failure = graph.failure();
    String summary = flow.coordinator().finish(failure.isPresent() ? "failed" : "completed");

    String answer = finalAnswer(steps, graph.outputs());
    Map<String, Object> fields = new LinkedHashMap<>(flow.agents().totals());
    Map<String, Object> outputs = new LinkedHashMap<>();
    for (ZenflowStep step : steps) {
      StepProduct output = graph.outputs().get(step.id());
      if (output != null && output.completed()) {
        outputs.put(step.id(), output.toValue());
      }
    }
    fields.put("outputs", outputs);
    if (!summary.isEmpty()) {
      fields.put("summary", summary);
    }
    String text =
        run.options().flags().has("--summary-only") && !summary.isEmpty()
            ? summary + "\n"
            : answer.isEmpty()
                ? ""
                : "── Final answer "
                    + "─".repeat(21)
                    + "\n"
                    + answer
                    + "\n"
                    + "─".repeat(37)
                    + "\n";
    return failure
        .map(why -> Outcome.failed(why, answer, text))
        .orElseGet(() -> Outcome.completed(answer, text))
        .withFields(fields);
  }

  /** The text of the last listed step that completed and that nothing depends on. */
  private static String finalAnswer(List<ZenflowStep> steps, Map<String, StepProduct> outputs) {
    Set<String> needed = new HashSet<>();
    steps.forEach(step -> needed.addAll(step.dependsOn()));
    String answer = "";
    for (ZenflowStep step : steps) {
      StepProduct output = outputs.get(step.id());
      if (!needed.contains(step.id())
          && output != null
          && output.completed()
          && !output.content().isEmpty()) {
        answer = output.content();
      }
    }
    return answer;
  }

  @Override
  public Optional<Assistant> assistant() {
    return Optional.of(new ZenflowAssistant(this));
  }
}
