package dev.flowsight.typecheck.jigspec;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.recognition.Sign;
import java.util.List;

/** What gives a JigSpec file away. */
final class JigSpecSigns {
  private JigSpecSigns() {}

  static List<Sign> all() {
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
}
