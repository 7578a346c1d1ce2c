package dev.flowsight.typecheck.zenflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.recognition.Sign;
import java.util.List;

/** What gives a zenflow file away. */
final class ZenflowSigns {
  static final String SCHEMA_ID = "https://zenflow.sh/spec/v1/schema.json";

  private ZenflowSigns() {}

  static List<Sign> all() {
    return List.of(
        Sign.declared("$schema").whereText(url -> url.contains("zenflow.sh")),
        Sign.likely("id", "instructions"),
        Sign.likely("contextFiles", "id"),
        Sign.likely("toolInput", "id"),
        Sign.likely("loop", "id")
            .where(loop -> loop.has("forEach") || loop.has("maxIterations") || loop.has("until")),
        Sign.likely("resultSchema", "description"),
        Sign.likely("onStepFailure"),
        Sign.possible("instructions"),
        Sign.possible("dependsOn", "id"),
        Sign.possible("include", "id"),
        Sign.possible("retries", "id"),
        Sign.possible("maxRetries"),
        Sign.possible("condition", "id").where(condition -> condition instanceof Scalar),
        Sign.possible("includes", "steps"),
        Sign.possible("options", "steps"),
        Sign.possible("agents").where(ZenflowSigns::areDescribed));
  }

  private static boolean areDescribed(Node agents) {
    return !agents.entries().isEmpty() && agents.entries().get(0).value().has("description");
  }
}
