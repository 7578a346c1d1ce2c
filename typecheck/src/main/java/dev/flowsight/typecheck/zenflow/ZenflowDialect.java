package dev.flowsight.typecheck.zenflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.check.WorkflowCheck;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.util.List;

/** The zenflow language. */
public final class ZenflowDialect implements Dialect {
  public static final String NAME = "zenflow";

  /** CEL has these in every place, whether or not they mean anything there. */
  public static final List<String> VARIABLES =
      List.of("steps", "content", "result", "status", "iteration", "item", "index");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String schemaId() {
    return "https://zenflow.sh/spec/v1/schema.json";
  }

  @Override
  public List<Sign> signs() {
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
        Sign.possible("agents").where(ZenflowDialect::areDescribed));
  }

  private static boolean areDescribed(Node agents) {
    return !agents.entries().isEmpty() && agents.entries().get(0).value().has("description");
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(lower).lower();
  }

  @Override
  public Type keys() {
    return ZenflowKeys.WORKFLOW;
  }

  @Override
  public String skeleton() {
    return """
        name: article
        agents:
          writer:
            description: Writes and revises short articles.
            prompt: You are a careful writer.
        steps:
          - id: draft
            agent: writer
            instructions: Write a short article about caching.
          - id: polish
            agent: writer
            dependsOn: [draft]
            instructions: Tighten the draft.
        """;
  }

  /** A workflow declares no inputs; a run takes one text. */
  public static Type input() {
    return Type.struct(
        "input", Field.optional("context", Type.text(), "Text for the coordinator and the steps."));
  }
}
