package dev.flowsight.typecheck.arcaflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.workflow.Tags;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.Optional;

/** Arcaflow: plugins and sub-workflows, wired together by typed expressions. */
public final class ArcaflowDialect implements Dialect {
  @Override
  public String name() {
    return "arcaflow";
  }

  @Override
  public int recognise(Path file, Node root) {
    int marks = 0;
    boolean versioned = root.text("version").orElse("").equals("v0.2.0");
    Node input = root.get("input").orElse(root);
    if (root.has("input") && input.has("root") && input.has("objects")) {
      marks += versioned || root.has("steps") || root.has("outputs") || root.has("output") ? 2 : 0;
    }
    for (Entry step : root.entries("steps")) {
      if (isStep(step.value())) {
        marks += 2;
        break;
      }
    }
    if (root.get("steps").orElse(null) instanceof Mapping && marks == 0 && hasTag(root)) {
      marks++;
    }
    return marks > 0 && versioned ? marks + 1 : marks;
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(new Context(lower)).run();
  }

  @Override
  public Type keys() {
    return WorkflowKeys.reference();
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

  private static boolean isStep(Node step) {
    Optional<Node> plugin = step.get("plugin");
    return plugin.isPresent()
        ? plugin.get() instanceof Scalar
            || plugin.get().has("src")
            || plugin.get().has("deployment_type")
        : step.text("kind").orElse("").equals("foreach");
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
}
