package dev.flowsight.typecheck.jigspec;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.jigspec.check.WorkflowCheck;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** JigSpec: a pipeline of model, code and human steps, ordered by the templates between them. */
public final class JigSpecDialect implements Dialect {
  @Override
  public String name() {
    return "jigspec";
  }

  @Override
  public String title() {
    return "JigSpec";
  }

  @Override
  public List<Sign> signs() {
    return List.of(
        Sign.likely("pipeline")
            .where(pipeline -> pipeline instanceof Mapping)
            .inFilesEnding(".pipe.yaml", ".pipe.yml"),
        Sign.likely("action", "prompt").whereText("ai"::equals),
        Sign.likely("action", "run").whereText("code"::equals),
        Sign.likely("action").whereText(action -> action.startsWith("human/")),
        Sign.possible("action").whereText(action -> JigSpecAction.named(action).isPresent()),
        Sign.possible("name", "action", "prompt"),
        Sign.possible("name", "action", "run"),
        Sign.possible("name", "action", "message"));
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(lower).run();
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
