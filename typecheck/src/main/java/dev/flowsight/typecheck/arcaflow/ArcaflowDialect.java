package dev.flowsight.typecheck.arcaflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.check.InputCheck;
import dev.flowsight.typecheck.arcaflow.check.WorkflowCheck;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** Arcaflow: plugins and sub-workflows, wired together by typed expressions. */
public final class ArcaflowDialect implements Dialect {
  @Override
  public String name() {
    return "arcaflow";
  }

  @Override
  public String title() {
    return "Arcaflow";
  }

  @Override
  public List<Sign> signs() {
    return List.of(
        // A plugin's schema has such an input too, beside "outputs".
        Sign.likely("input", "steps").where(ArcaflowDialect::isScope),
        Sign.likely("input", "version").where(ArcaflowDialect::isScope),
        Sign.likely("deployment_type", "src"),
        Sign.likely("kind", "workflow").whereText("foreach"::equals),
        Sign.likely("steps").where(ArcaflowDialect::hasTag),
        Sign.likely("outputs").where(ArcaflowDialect::hasTag),
        Sign.possible("version", "steps").whereText("v0.2.0"::equals),
        Sign.possible("plugin", "input"),
        Sign.possible("plugin").where(plugin -> plugin.has("src")));
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(new FileContext(lower)).run();
  }

  @Override
  public Type keys() {
    return ArcaflowKeys.reference();
  }

  @Override
  public Type upperKeys() {
    return ArcaflowKeys.withSteps(ArcaflowKeys.PLUGIN);
  }

  @Override
  public String skeleton() {
    return """
        version: v0.2.0
        input:
          root: Input
          objects:
            Input:
              id: Input
              properties:
                name:
                  type:
                    type_id: string
        steps:
          greet:
            plugin:
              deployment_type: image
              src: quay.io/arcalot/arcaflow-plugin-template-python:0.4.0
            input:
              name: !expr $.input.name
        outputs:
          success:
            greeting: !expr $.steps.greet.outputs.success
        """;
  }

  @Override
  public void checkInput(Lowering input, Analysis workflow) {
    InputCheck.run(input, workflow.model().input());
  }

  @Override
  public boolean isSchema(Node root) {
    for (Entry step : root.entries("steps")) {
      Node input = step.value().get("input").orElse(root);
      if (!input.has("root") || !step.value().has("outputs") || step.value().has("plugin")) {
        return false;
      }
    }
    return !root.entries("steps").isEmpty();
  }

  private static boolean isScope(Node node) {
    return node.has("root") && node.has("objects");
  }

  private static boolean hasTag(Node node) {
    for (Entry entry : node.entries()) {
      if (hasTag(entry.value())) {
        return true;
      }
    }
    for (Node item : node.items()) {
      if (hasTag(item)) {
        return true;
      }
    }
    return Tags.isTagged(node);
  }

  @Override
  public boolean hasCustomTags() {
    return true;
  }
}
