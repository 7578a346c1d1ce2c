package dev.flowsight.typecheck.zenflow.keys;

import dev.flowsight.typecheck.values.Json;
import java.util.List;

/** The smallest valid workflows, for where there is none yet. */
public final class StarterWorkflows {
  /** Offered in an empty file, and shown to a model that is to write a workflow. */
  public static final String EXAMPLE =
      """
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

  private StarterWorkflows() {}

  /** As YAML, with one step that has nothing but an id. Both names must be plain words. */
  public static String placeholder(String name, String stepId) {
    return "name: " + name + "\nsteps:\n  - id: " + stepId + "\n";
  }

  /** As JSON, which is YAML too. */
  public static String withOneStep(String name, String stepId, String instructions) {
    Object step = Json.object("id", stepId, "instructions", instructions);
    return Json.pretty(Json.object("name", name, "steps", List.of(step))) + "\n";
  }
}
