package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.stepflow.keys.FlowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** StepFlow. */
public final class StepflowDialect implements Dialect {
  @Override
  public String name() {
    return "stepflow";
  }

  @Override
  public String title() {
    return "StepFlow";
  }

  @Override
  public List<Sign> signs() {
    return List.of(
        Sign.declared("schema").whereText(url -> url.startsWith("https://stepflow.org/schemas/")),
        Sign.likely("component").whereText(path -> path.startsWith("/builtin/")),
        Sign.likely("component", "id", "input"),
        Sign.likely("$from"),
        Sign.likely("$step"),
        Sign.likely("$input"),
        Sign.likely("$variable"),
        Sign.likely("$coalesce"),
        Sign.possible("component", "id"),
        Sign.possible("component").whereText(path -> path.startsWith("/")));
  }

  @Override
  public List<String> formerKeys() {
    return List.of(
        "inputSchema",
        "input_schema",
        "outputSchema",
        "output_schema",
        "skipIf",
        "skip_if",
        "on_error");
  }

  @Override
  public void lower(Lowering lower) {
    FlowCheck.file(lower);
  }

  @Override
  public Type keys() {
    return FlowKeys.of(new Grammar(Generation.NEW, false)).flow();
  }

  @Override
  public String skeleton() {
    return """
        schema: https://stepflow.org/schemas/v1/flow.json
        name: greeting
        steps:
          - id: prompt
            component: /builtin/create_messages
            input:
              user_prompt: { $input: question }
        output:
          messages: { $step: prompt, path: messages }
        """;
  }

  @Override
  public void checkInput(Lowering input, Analysis workflow) {
    if (workflow.exported() instanceof Grammar grammar) {
      Declared.Plain schema =
          Declared.input(workflow.document().root(), grammar)
              .map(Declared::plain)
              .orElse(Declared.Plain.NONE);
      new DataCheck(input, grammar)
          .input(input.root(), schema, workflow.model().input(), Severity.ERROR);
    }
  }

  @Override
  public List<Node> testCases(Node root) {
    return root.get("test").map(test -> test.items("cases")).orElse(List.of());
  }

  @Override
  public boolean isSchema(Node root) {
    return !root.has("steps")
        && (root.has("input_schema")
            || root.has("output_schema")
            || root.has("inputSchema")
            || root.has("outputSchema"));
  }

  /** The config for tests is {@code stepflow-config.test.yml}. */
  @Override
  public boolean reservesFileName(String name) {
    return name.startsWith("stepflow-config.") || name.startsWith("stepflow_config.");
  }
}
