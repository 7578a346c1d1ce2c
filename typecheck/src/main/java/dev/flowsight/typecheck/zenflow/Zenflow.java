package dev.flowsight.typecheck.zenflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;

/** The zenflow language. */
public final class Zenflow implements Dialect {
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

  /** No key marks a zenflow file, so keys are weighed: one of goflow's is more likely a slip. */
  @Override
  public int recognise(Path file, Node root) {
    if (root.text("$schema").orElse("").contains("zenflow.sh")) {
      return 100;
    }
    if (!(root.get("steps").orElse(null) instanceof Sequence steps)) {
      return 0;
    }
    int marks = 0;
    int foreign = 0;
    boolean identified = steps.items().isEmpty();
    boolean instructed = false;
    for (Node step : steps.items()) {
      instructed |= step.has("id") && step.has("instructions");
      identified |= step.has("id") || step.has("instructions");
      for (Entry entry : step.entries()) {
        int weight = weightInStep(entry);
        marks += Math.max(0, weight);
        foreign += Math.max(0, -weight);
      }
    }
    int foreignInSteps = foreign;
    for (Entry entry : root.entries()) {
      switch (entry.name()) {
        case "name", "description", "version", "agents", "steps", "options" -> {}
        case "includes" -> marks += entry.value() instanceof Mapping ? 1 : 0;
        default -> foreign++;
      }
    }
    // Any number of spare keys at the top, as for anchors, must not hide steps that are plainly
    // ours.
    foreign = instructed ? Math.min(foreign, foreignInSteps + 2) : foreign;
    for (Entry option : root.entries("options")) {
      switch (option.name()) {
        case "maxConcurrency", "onStepFailure", "stepTimeout", "scheduler", "maxRetries" -> marks++;
        default -> {}
      }
    }
    marks += agentMarks(root);
    return identified && marks > 0 && marks >= foreign ? marks : 0;
  }

  private static int weightInStep(Entry entry) {
    Node value = entry.value();
    return switch (entry.name()) {
      case "instructions", "contextFiles", "toolInput" -> 2;
      case "dependsOn", "include", "maxRetries", "retries" -> 1;
      case "loop" ->
          value.has("forEach") || value.has("maxIterations") || value.has("until") ? 2 : 0;
      case "condition" -> value instanceof Scalar ? 1 : -1;
      case "id", "agent", "model", "timeout", "tool" -> 0;
      case "component", "prompt", "run", "uses", "args", "action", "command", "script" -> -2;
      default -> -1;
    };
  }

  private static int agentMarks(Node root) {
    int marks = 0;
    for (Entry agent : root.entries("agents")) {
      for (Entry entry : agent.value().entries()) {
        switch (entry.name()) {
          case "description", "prompt" -> marks++;
          case "resultSchema", "disallowedTools", "maxTurns" -> marks += 2;
          default -> {}
        }
      }
    }
    return marks;
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowLowering(lower).lower();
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
