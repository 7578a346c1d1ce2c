package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.keys.FlowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** StepFlow. */
public final class StepflowDialect implements Dialect {
  @Override
  public String name() {
    return "stepflow";
  }

  @Override
  public int recognise(Path file, Node root) {
    int marks = root.text("schema").orElse("").startsWith("https://stepflow.org/schemas/") ? 6 : 0;
    marks += root.has("apiVersion") ? 0 : componentMarks(root);
    if (marks < 4) {
      boolean refers = root.get("steps").orElse(null) instanceof Sequence steps && refers(steps);
      marks += refers || (root.has("output") && refers(root.get("output").orElseThrow())) ? 3 : 0;
    }
    return marks;
  }

  /** Wizards and other pipelines have components too, with keys of their own and no input. */
  private static int componentMarks(Node root) {
    List<Node> steps = new ArrayList<>(root.items("steps"));
    for (Entry entry : root.entries("steps")) {
      steps.add(entry.value());
    }
    boolean routed = false;
    boolean named = false;
    boolean fed = false;
    boolean foreign = false;
    for (Node step : steps) {
      String path = step.text("component").orElse("");
      boolean isFile = path.lastIndexOf('.') > path.lastIndexOf('/');
      routed |= path.startsWith("/") && (!isFile || step.has("input"));
      named |= step.has("component") && step.has("id");
      fed |= step.has("component") && step.has("input");
      for (Entry entry : step.entries()) {
        // A built-in's path tells even under a misspelt key.
        routed |=
            entry.value() instanceof Scalar text
                && text.text().startsWith("/builtin/")
                && step.has("id");
        foreign |=
            !List.of("id", "component", "input", "onError", "skipIf", "mustExecute")
                .contains(entry.name());
      }
    }
    return routed ? 4 : named && (fed || !foreign) ? 2 : 0;
  }

  private static boolean refers(Node node) {
    for (Entry entry : node.entries()) {
      String key = entry.name();
      if (key.equals("$from")
          || key.equals("$step")
          || key.equals("$input")
          || key.equals("$variable")
          || key.equals("$coalesce")
          || refers(entry.value())) {
        return true;
      }
    }
    for (Node item : node.items()) {
      if (refers(item)) {
        return true;
      }
    }
    return false;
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
}
