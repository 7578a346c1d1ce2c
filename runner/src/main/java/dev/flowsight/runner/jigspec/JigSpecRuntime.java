package dev.flowsight.runner.jigspec;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.AgentOptions;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.jigspec.hosts.AiAction;
import dev.flowsight.runner.jigspec.hosts.CodeAction;
import dev.flowsight.runner.jigspec.output.StepWorkspaces;
import dev.flowsight.runner.jigspec.plan.JigSpecInput;
import dev.flowsight.runner.jigspec.run.WorkflowRun;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** JigSpec's {@code run}, as far as its published docs describe it. */
public final class JigSpecRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return "jigspec";
  }

  @Override
  public List<Flag> flags() {
    return AgentOptions.FLAGS;
  }

  @Override
  public List<String> mockKeys() {
    return Agents.MOCK_KEYS;
  }

  @Override
  public Outcome run(Run run) throws IOException, InterruptedException {
    Node pipeline = Merges.apply(run.analysis().document().root()).get("pipeline").orElseThrow();
    pipeline.items("steps").forEach(step -> refuseIfUnknown(run, step));
    Map<String, String> secrets = secrets(run, pipeline);
    Object config = pipeline.get("config").map(PlainValues::of).orElse(null);
    TemplateValues references =
        new TemplateValues(
            run,
            JigSpecInput.read(run, pipeline),
            secrets,
            Json.members(config instanceof Map<?, ?> map ? map : Map.of()),
            new ConcurrentHashMap<>(),
            new StepWorkspaces(run));
    AiAction ai = new AiAction(run);
    ai.prepare(stepsOf(pipeline, JigSpecAction.AI), references);
    checkHosts(run, pipeline);

    Optional<RunFailure> failure = new WorkflowRun(run, pipeline, references, ai).run();
    Object output = null;
    try {
      output = pipeline.get("output").map(references::value).orElse(null);
    } catch (RunFailure e) {
      failure = failure.or(() -> Optional.of(e));
    }
    String text =
        output == null ? "" : output instanceof String plain ? plain : Json.pretty(output);
    text += text.isEmpty() || text.endsWith("\n") ? "" : "\n";
    Map<String, Object> fields = new LinkedHashMap<>(Agents.of(run).totals());
    fields.put("workspace", references.workspaces().root().toString());
    return (failure.isPresent()
            ? Outcome.failed(failure.get(), output, text)
            : Outcome.completed(output, text))
        .withFields(fields);
  }

  private static List<Node> stepsOf(Node pipeline, JigSpecAction action) {
    return pipeline.items("steps").stream()
        .filter(step -> JigSpecAction.documented(step).equals(Optional.of(action)))
        .toList();
  }

  private static void refuseIfUnknown(Run run, Node step) {
    if (JigSpecAction.documented(step).isEmpty()) {
      String form = step.text("action").or(() -> step.text("use")).orElse("parallel");
      throw new Refusal(
              "the action %s cannot be run, because JigSpec's docs do not give its keys"
                  .formatted(Spelling.quote(form)))
          .at(run.at(step.get("action").orElse(step).span()));
    }
  }

  /** Says now, before anything is paid for, what a later step will lack. */
  private static void checkHosts(Run run, Node pipeline) {
    List<Node> code = stepsOf(pipeline, JigSpecAction.CODE);
    if (!code.isEmpty() && !run.mocking() && !CodeAction.hasNode(run)) {
      throw new Refusal("code steps need Node.js, and there is no \"node\" on PATH")
          .at(run.at(code.get(0).span()));
    }
    boolean asks =
        !stepsOf(pipeline, JigSpecAction.APPROVE).isEmpty()
            || !stepsOf(pipeline, JigSpecAction.INPUT).isEmpty();
    if (asks && !Agents.of(run).canAsk()) {
      run.scope()
          .warn("there is no terminal and no viewer, so a step that asks a person will fail");
    }
  }

  private static Map<String, String> secrets(Run run, Node pipeline) {
    Map<String, String> secrets = new LinkedHashMap<>();
    for (Node item : pipeline.items("secrets")) {
      String name = TemplateValues.asText(PlainValues.of(item));
      String value = run.options().environment().getOrDefault(name, "");
      if (value.isEmpty() && !run.mocking()) {
        run.scope().warn("the secret " + name + " is not set in the environment, so it is empty");
      }
      run.declareSecret(name, value);
      secrets.put(name, value);
    }
    return secrets;
  }
}
