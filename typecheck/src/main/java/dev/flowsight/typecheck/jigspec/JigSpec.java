package dev.flowsight.typecheck.jigspec;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** JigSpec: a pipeline of model, code and human steps, ordered by the templates between them. */
public final class JigSpec implements Dialect {
  @Override
  public String name() {
    return "jigspec";
  }

  /** Other tools have a {@code pipeline} root or the {@code .pipe.yaml} suffix, but not both. */
  @Override
  public int recognise(Path file, Node root) {
    if (root.has("apiVersion") || root.has("kind")) {
      return 0;
    }
    boolean suffixed =
        file.toString().endsWith(".pipe.yaml") || file.toString().endsWith(".pipe.yml");
    if (root.get("pipeline").orElse(null) instanceof Mapping pipeline) {
      return pipeline.has("identifier") || pipeline.has("stages")
          ? 0
          : (suffixed ? 1 : 0) + actions(pipeline);
    }
    // With the suffix, our actions tell even if the root key is misspelt or left out.
    int marks = actions(root);
    for (Entry entry : root.entries()) {
      marks += actions(entry.value());
    }
    return suffixed ? marks : 0;
  }

  private static int actions(Node pipeline) {
    List<Node> steps = new ArrayList<>(pipeline.items("steps"));
    for (Entry entry : pipeline.entries("steps")) {
      steps.add(entry.value());
    }
    int marks = 0;
    for (Node step : steps) {
      String action = step.text("action").orElse("");
      boolean prompts =
          step.has("name")
              && step.has("action")
              && step.text("prompt").orElse("").contains("{{ input.");
      marks += prompts || action.startsWith("human/") || Action.named(action).isPresent() ? 1 : 0;
    }
    return marks;
  }

  @Override
  public void lower(Lowering lower) {
    new PipelineCheck(lower).run();
  }

  @Override
  public Type keys() {
    return JigSpecKeys.FILE;
  }

  @Override
  public String skeleton() {
    return """
        pipeline:
          name: summary
          input:
            topic: string
          steps:
            - name: draft
              action: ai
              prompt: "Write about {{ input.topic }}."
          output: "{{ draft.text }}"
        """;
  }
}
