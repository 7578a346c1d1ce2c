package dev.flowsight.corpus.robustness;

import com.google.gson.JsonElement;
import dev.flowsight.corpus.Flowsight;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * For each language, a workflow with one misspelt step, so that "the same result" says something.
 */
final class Samples {
  static final Map<String, String> BY_DIALECT =
      new TreeMap<>(
          Map.of(
              "zenflow",
                  """
          name: día
          steps:
            - id: build
              instructions: "Build it."
            - id: ship
              dependsOn: [build]
              condition: steps.biuld.status == 'completed'
          """,
              "goflow",
                  """
          name: día
          agents:
            writer:
              inline:
                prompt: "You write."
          steps:
            - id: build
              agent: writer
              prompt: Build it.
            - id: ship
              agent: writer
              depends_on: [build]
              prompt: |
                Ship {{steps.biuld.output}}
          """,
              "jigspec",
                  """
          pipeline:
            name: día
            steps:
              - name: build
                action: ai
                prompt: "Build it."
              - name: ship
                action: ai
                prompt: |
                  Ship {{ biuld.text }}
          """,
              "stepflow",
                  """
          name: día
          steps:
            - id: build
              component: "/builtin/noop"
          output:
            built: {$step: build}
            result: {$step: biuld}
          """,
              "arcaflow",
                  """
          version: v0.2.0 # día
          input:
            root: Root
            objects:
              Root: {id: Root, properties: {}}
          steps:
            build:
              plugin: {deployment_type: image, src: "registry.example.com/build:1"}
              input: {}
          outputs:
            success:
              result: !expr $.steps.biuld.outputs.success
          """));

  private Samples() {}

  /** The findings of one file, as {@code code: message}. */
  static List<String> findings(Flowsight.Result result) {
    List<String> found = new ArrayList<>();
    for (JsonElement file : result.json().getAsJsonArray("files")) {
      for (JsonElement diagnostic : file.getAsJsonObject().getAsJsonArray("diagnostics")) {
        found.add(
            diagnostic.getAsJsonObject().get("code").getAsString()
                + ": "
                + diagnostic.getAsJsonObject().get("message").getAsString());
      }
    }
    return found;
  }
}
