package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Completion, definition, references and rename in a workflow's test files and mock files. */
class TestAndMockFilesTest {
  private static final String GOFLOW =
      """
      //- flow.yaml
      name: notes
      inputs: {topic: {default: owls}}
      agents: {writer: {inline: {prompt: Be brief.}}}
      steps:
        - {id: draft, agent: writer, prompt: "Write about {{inputs.topic}}."}
      //- flow.test.yaml
      cases:
        - name: drafts
          input: {topic: cats}
          mocks:
            draft: {output: Hello}
          expect:
            output: {draft: Hello}
            steps: {draft: completed}
      //- mocks.yaml
      steps:
        draft: {error: busy}
      """;

  private static final String ARCAFLOW =
      """
      //- flow.yaml
      version: v0.2.0
      input: {root: Input, objects: {Input: {id: Input, properties: {host: {type: {type_id: string}}}}}}
      steps:
        each: {kind: foreach, workflow: item.yaml, items: [{name: !expr $.input.host}]}
      outputs:
        done: {all: !expr $.steps.each.outputs.success}
      //- flow.test.yaml
      cases:
        - name: a
          input: {host: a}
          mocks: {each/0/trace: {delay: 1s}, each/trace: {delay: 2s}}
          expect: {outputId: done, output: {all: {}}}
      //- item.yaml
      version: v0.2.0
      input: {root: Item, objects: {Item: {id: Item, properties: {name: {type: {type_id: string}}}}}}
      steps:
        trace: {plugin: {deployment_type: image, src: lab/trace:1}, input: {to: !expr $.input.name}}
      outputs:
        success: {hops: !expr $.steps.trace.outputs.success}
      """;

  private static final String STEPFLOW =
      """
      //- flow.yaml
      schemas:
        type: object
        properties:
          input: {type: object, properties: {words: {type: array}}}
      steps:
        - id: each
          component: /builtin/map
          input:
            items: {$input: words}
            workflow: {$literal: {steps: [{id: count, component: /text/count, input: {}}], output: {$step: count}}}
      output: {counts: {$step: each}}
      //- flow.test.yaml
      cases:
        - name: a
          input: {words: [a]}
          mocks: {count: {output: 1}}
          expect: {output: {counts: {}}, steps: {each/0/count: completed}}
      """;

  private static final String JIGSPEC =
      """
      //- flow.yaml
      pipeline:
        name: reply
        input: {topic: string}
        steps: [{name: draft, action: ai, prompt: "About {{ input.topic }}."}]
        output: {letter: "{{ draft.text }}"}
      //- flow.test.yaml
      cases:
        - {name: a, input: {topic: owls}, mocks: {draft: {output: Hi}}, expect: {output: {letter: Hi}}}
      """;

  private static final String ZENFLOW =
      """
      //- flow.yaml
      name: review
      agents:
        critic: {description: Judges., resultSchema: {type: object, required: [done], properties: {done: {type: boolean}, score: {type: number}}}}
      steps:
        - {id: rounds, loop: {maxIterations: 2, untilAgent: critic, steps: [{id: write, instructions: Write.}]}}
      //- chosen.yaml
      # flowsight: mocks-for=flow.yaml
      rounds.0.write: {output: First.}
      "rounds.judge": {result: {score: 1}}
      """;

  @TempDir Path folder;

  /** Marks these pieces of a project, and checks them with each of its files as the open one. */
  private void navigates(String project, String... pieces) {
    String picture = project;
    for (String piece : pieces) {
      String plain = piece.replaceAll("[«»⟦⟧]", "");
      assertTrue(picture.contains(plain), plain);
      picture = picture.replace(plain, piece);
    }
    List<String> files = new ArrayList<>(List.of(picture.split("(?m)^(?=//- )")));
    for (int turn = 0; turn < files.size(); turn++) {
      Collections.rotate(files, 1);
      try (Scene scene = new Scene(folder, String.join("", files))) {
        scene.checkNavigation();
      }
    }
  }

  @Test
  void aStepIsRenamedInItsTestsAndMocks() {
    navigates(GOFLOW, "id: ⟦draft⟧", "«draft»: ");
    navigates(JIGSPEC, "name: ⟦draft⟧", "«draft».text", "{«draft»: ");
  }

  @Test
  void eachPartOfANestedIdIsAName() {
    navigates(ARCAFLOW, "⟦each⟧: {kind", "steps.«each»", "«each»/");
    navigates(ARCAFLOW, "⟦trace⟧: {plugin", "steps.«trace»", "/«trace»: ");
    navigates(STEPFLOW, "id: ⟦count⟧", "$step: «count»", "{«count»: ", "/0/«count»");
    navigates(ZENFLOW, "id: ⟦rounds⟧", "«rounds».");
    navigates(ZENFLOW, "id: ⟦write⟧", ".«write»: ");
  }

  @Test
  void anInputIsRenamedInTheCases() {
    navigates(GOFLOW, "inputs: {⟦topic⟧", "inputs.«topic»", "{«topic»: cats");
    navigates(ARCAFLOW, "properties: {⟦host⟧", "input.«host»", "{«host»: a");
    navigates(STEPFLOW, "properties: {⟦words⟧", "$input: «words»", "{«words»: [a");
    navigates(JIGSPEC, "{⟦topic⟧: string", "input.«topic»", "{«topic»: owls");
  }

  @Test
  void anOutputAndAResultsFieldAreRenamedToo() {
    navigates(ARCAFLOW, "⟦done⟧: {all", "outputId: «done»");
    navigates(ARCAFLOW, "{⟦all⟧: !expr", "{«all»: {}");
    navigates(STEPFLOW, "{⟦counts⟧: {$step", "{«counts»: {}");
    navigates(JIGSPEC, "{⟦letter⟧: \"", "{«letter»: Hi");
    navigates(ZENFLOW, "⟦score⟧: {type", "{«score»: 1");
  }

  @Test
  void anIdThatMocksTwoStepsStopsARename() {
    try (Scene scene =
        new Scene(
            folder,
            """
        //- flow.yaml
        name: twice
        steps:
          - {id: wri‸te, instructions: Write.}
          - {id: rounds, loop: {maxIterations: 2, steps: [{id: write, instructions: Again.}]}}
        //- flow.test.yaml
        cases: [{name: a, mocks: {write: {output: Hi}}}]
        """)) {
      String refusal = scene.renameRefusal("first");
      assertTrue(
          refusal.contains("flow.test.yaml") && refusal.contains("another step goes by it"),
          refusal);
    }
  }

  @Test
  void aStepIdIsCompletedOnAnEmptyLine() {

    try (Scene scene =
        new Scene(
            folder,
            """
        //- flow.test.yaml
        cases:
          - name: drafts
            mocks:
              darft: {output: Hello}
              ‸
            expct:
              contains: Hello
        """
                + workflowsOf(GOFLOW))) {
      assertEquals(List.of("unknown-step darft", "unknown-key expct"), scene.page.faults());
      assertEquals(List.of("draft"), scene.labels());
      assertTrue(scene.accept("draft").contains("      draft:\n"), scene.accept("draft"));
    }
  }

  private static String workflowsOf(String project) {
    return project.replaceAll("(?s)//- (flow.test|mocks|chosen).yaml.*?(?=//- |$)", "");
  }

  private void offers(String project, String file, String label) {
    try (Scene scene = new Scene(folder, file + workflowsOf(project))) {
      assertTrue(
          scene.labels().contains(label), label + " is not in " + scene.labels() + " for\n" + file);
    }
  }

  @Test
  void whereNothingIsWrittenYetTheFirstKeyIsOffered() {
    String start = "//- flow.test.yaml\ncases:\n  - name: a\n";
    offers(GOFLOW, "//- flow.test.yaml\n‸\n", "cases");
    offers(GOFLOW, start + "    mocks:\n      ‸\n", "draft");
    offers(GOFLOW, start + "    mocks:\n      draft:\n        - ‸\n", "error");
    offers(GOFLOW, start + "    expect:\n      steps:\n        draft: ‸\n", "skipped");
    offers(ARCAFLOW, start + "    input:\n      ‸\n", "host");
    offers(ARCAFLOW, start + "    expect:\n      outputId: ‸\n", "done");
    offers(ARCAFLOW, start + "    config: ‸\n", "item.yaml");
    offers(STEPFLOW, start + "    expect:\n      steps:\n        each/‸\n", "each/0/count");
    offers(JIGSPEC, start + "    expect:\n      output:\n        ‸\n", "letter");
    offers(GOFLOW, "//- mocks.yaml\n‸\n", "steps");
    offers(ZENFLOW, "//- mocks.yaml\nsteps:\n  rounds.judge:\n    result:\n      ‸\n", "score");
  }
}
