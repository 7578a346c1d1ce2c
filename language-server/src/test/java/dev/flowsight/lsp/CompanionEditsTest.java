package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded: whichever file of a project is edited, every file's kept analysis equals a fresh one. */
class CompanionEditsTest {
  private static final String ARCAFLOW =
      """
      #- workflow.yaml
      version: v0.2.0
      input:
        root: In
        objects:
          In:
            id: In
            properties:
              host: {type: {type_id: string}}
              count: {required: false, type: {type_id: integer, min: 1}}
      steps:
        ping:
          plugin: {deployment_type: image, src: ping}
          input: {target: !expr $.input.host}
      outputs:
        success: !expr $.steps.ping.outputs.success
      #- input.yaml
      host: alpha
      count: 2
      #- config.yaml
      deployers:
        image:
          deployer_name: podman
      #- workflow.test.yaml
      cases:
        - name: pings
          input: {host: alpha}
          mocks: {ping: {output: {lost: 0}}}
          expect: {outputId: success, steps: {ping: completed}}
      #- .flowsight.yaml
      companions:
        workflow.yaml: {config: config.yaml}
      """;

  private static final String STEPFLOW =
      """
      #- flow.yaml
      schemas:
        properties: {input: {type: object, properties: {n: {type: integer}}, required: [n]}}
      steps:
        - id: double
          component: /py/double
          input: {n: {$input: n}}
      output: {$step: double}
      #- stepflow-config.yml
      plugins:
        py: {type: grpc, command: python, queueName: py}
      routes:
        /py: [{plugin: py}]
      #- four.yaml
      # flowsight: input-for=flow.yaml
      n: 4
      #- mocks.yaml
      steps:
        double: {output: {n: 8}}
      """;

  private static final String GOFLOW =
      """
      #- flow.yaml
      name: notes
      inputs:
        topic: {}
      agents:
        writer: {file: writer.agent.md}
      steps:
        - id: draft
          agent: writer
          prompt: "Write on {{inputs.topic}}."
      #- writer.agent.md
      ---
      name: writer
      tools: [grep, view]
      ---
      You write short prose.
      #- flow-input.yaml
      topic: owls
      #- flow.test.yaml
      mocks:
        draft: {output: Hello}
      cases:
        - {name: drafts, input: {topic: owls}, expect: {contains: Hello}}
      """;

  @ParameterizedTest
  @ValueSource(strings = {ARCAFLOW, STEPFLOW, GOFLOW})
  void incrementalEqualsFresh(String picture) {
    Map<Path, String> sound = new LinkedHashMap<>();
    for (String part : picture.substring(3).split("(?m)^#- ")) {
      int end = part.indexOf('\n');
      sound.put(
          Path.of("/project", part.substring(0, end)).toAbsolutePath(), part.substring(end + 1));
    }
    List<Path> paths = List.copyOf(sound.keySet());
    Map<Path, String> texts = new HashMap<>(sound);
    Workspace kept = Workspace.forEditing();
    for (Path path : paths.subList(1, 4)) {
      assertNotNull(kept.analyze(source(texts), path, Request.DEFAULT).companion(), path::toString);
    }
    Random random = new Random(6);
    for (int edit = 0; edit < 200; edit++) {
      if (edit % 6 == 0) {
        texts.putAll(sound);
      }
      Path edited = paths.get(random.nextInt(paths.size()));
      if (random.nextInt(20) == 0) {
        texts.remove(edited);
      } else {
        texts.put(edited, Typist.edit(texts.getOrDefault(edited, sound.get(edited)), random));
      }
      FileSource files = source(texts);
      for (Path path : paths) {
        Analysis incremental = kept.analyze(files, path, Request.DEFAULT);
        Analysis fresh = Workspace.forBatch().analyze(files, path, Request.DEFAULT);
        assertEquals(outcome(fresh), outcome(incremental), () -> path + " in " + texts);
        assertTrue(
            fresh.findings().stream().noneMatch(finding -> finding.is(Code.INTERNAL_ERROR)),
            () -> fresh.findings() + " in " + texts);
      }
    }
  }

  private static List<Object> outcome(Analysis analysis) {
    return Arrays.asList(
        analysis.companion(),
        analysis.findings(),
        analysis.model(),
        analysis.uses(),
        analysis.unchecked());
  }

  private static FileSource source(Map<Path, String> texts) {
    Map<Path, Content> contents = new HashMap<>();
    texts.forEach((path, text) -> contents.put(path, Content.of(text)));
    return new Overlay(contents, null);
  }
}
