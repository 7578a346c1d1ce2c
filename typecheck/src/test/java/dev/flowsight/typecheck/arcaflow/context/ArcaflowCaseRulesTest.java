package dev.flowsight.typecheck.arcaflow.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArcaflowCaseRulesTest {
  private static final String SCHEMA =
      """
      steps:
        ping:
          id: ping
          input: {root: In, objects: {In: {id: In, properties: {}}}}
          outputs:
            success:
              schema:
                root: Pong
                objects:
                  Pong:
                    id: Pong
                    properties:
                      millis: {required: true, type: {type_id: integer, min: 0}}
                      route: {required: true, type: {type_id: string}}
            error:
              schema:
                root: Fault
                objects: {Fault: {id: Fault, properties: {reason: {required: true, type: {type_id: string}}}}}
      """;

  private static final String PROJECT =
      """
      #- flow.yaml
      version: v0.2.0
      input:
        root: Input
        objects: {Input: {id: Input, properties: {host: {required: true, type: {type_id: string}}}}}
      steps:
        ping: {plugin: {deployment_type: image, src: lab/ping:1}, input: {}}
        each: {kind: foreach, workflow: item.yaml, items: [{name: !expr $.input.host}]}
      outputs:
        success: {millis: !expr $.steps.ping.outputs.success.millis, all: !expr $.steps.each.outputs.success}
        error: {why: !expr $.steps.ping.outputs.error.reason}
      #- item.yaml
      version: v0.2.0
      input: {root: Item, objects: {Item: {id: Item, properties: {name: {type: {type_id: string}}}}}}
      steps:
        trace: {plugin: {deployment_type: image, src: lab/trace:1}, input: {to: !expr $.input.name}}
      outputs:
        success: {hops: !expr $.steps.trace.outputs.success}
      #- engine.yaml
      log: {level: info}
      """;

  private static String picture(String cases) {
    Path stored = SchemaStore.target(new Overlay(Map.of(), null), Fixture.FOLDER, "lab/ping:1");
    return "#- flow.test.yaml\n"
        + cases
        + PROJECT
        + "#- "
        + Fixture.FOLDER.relativize(stored)
        + "\n"
        + SchemaStore.render("lab/ping:1", SCHEMA);
  }

  @Test
  void aMockIsHeldToTheOutputThatItChooses() {
    Fixture.checkFindings(
        null,
        picture(
            """
        mocks:
          ping:
            - {output: {millis: "4", route: 5}}
            - {output: {route: null}, deployError: no image}
        #               ^^^^^ error type-mismatch: "route" needs a value
            - {outputId: error, output: down}
            - {output: {milis: 4}}
        #               ^^^^^ error unknown-key
            - {output: {millis: -1}}
        #                       ^^ error invalid-value
            - {outputId: error, output: {millis: 4}}
        #                                ^^^^^^ error unknown-key
            - {outputId: eror}
        #                ^^^^ error invalid-value
          trace: {outputId: any, output: {whatever: 1}}
          each: {outputId: error, output: {data: [{hop: {}}]}}
        #        ^^^^^^^^ warning ignored-key
        #                                          ^^^ warning unknown-key
        cases: []
        """));
  }

  @Test
  void aSubWorkflowsStepHasThreeIdsOfWhichARunReportsOne() {
    Fixture.checkFindings(
        null,
        picture(
            """
        cases:
          - name: a
            input: {host: a}
            mocks:
              each/2/trace: {}
              each/trace: {}
              trace: {}
              each/2/trcae: {}
        #     ^^^^^^^^^^^^ warning unknown-step: no step is named "each/2/trcae"; did you mean "each/2/trace"?
            expect:
              steps:
                each/1/trace: completed
                each/trace: completed
        #       ^^^^^^^^^^ error unknown-step: a nested step has its full id here, not "each/trace"; did you mean "each/0/trace"?
        """));
  }

  @Test
  void inputMayBeBadOnlyWhereARefusalIsExpected() {
    Fixture.checkFindings(
        null,
        picture(
            """
        cases:
          - {name: bad, input: {host: [a]}, expect: {status: failed}}
        #                             ^^^ error type-mismatch
          - {name: none}
        #    ^^^^ error missing-key: this case needs an "input": the key "host" is missing
          - {name: blank, input: }
        #                       ^ error missing-key
          - {name: on purpose, input: {hots: [a]}, expect: {error: invalid input}}
          - {name: none on purpose, expect: {error: invalid input}}
        """));
  }

  @Test
  void anExpectedOutputIsTypedByItsId() {
    Fixture.checkFindings(
        null,
        picture(
            """
        cases:
          - {name: a, input: &in {host: a}, expect: {outputId: sucess}}
        #                                                      ^^^^^^ error unknown-output: no output is named "sucess"; did you mean "success"?
          - {name: b, input: *in, expect: {outputId: error, output: {millis: 1}}}
        #                                                            ^^^^^^ error unknown-key
          - {name: c, input: *in, expect: {output: {millis: fast}}}
        #                                                   ^^^^ warning type-mismatch
          - {name: d, input: *in, expect: {status: failed, output: {why: down}}}
        """));
  }

  @Test
  void aConfigIsAPathAndACompanion() {
    var fixture =
        new Fixture(
            null,
            picture(
                """
        cases:
          - {name: a, input: {host: a}, config: engine.yaml}
          - {name: b, input: {host: a}, config: engin.yaml}
        #                                       ^^^^^^^^^^ error unreadable-file
        """));
    fixture.checkFindings();
    assertEquals(
        List.of(Fixture.FOLDER.resolve("engine.yaml")),
        fixture.analyze().uses().stream().map(CompanionUse::file).toList());
  }

  @Test
  void idsOutputsAndFieldsAreCompleted() {
    assertEquals(
        List.of("ping", "each", "trace", "each/trace", "each/3/trace"),
        Fixture.candidates(null, picture("mocks: {each/3/‸: {}}\n")));
    assertEquals(
        List.of("success", "error"),
        Fixture.candidates(null, picture("mocks: {ping: {outputId: e‸}}\n")));
    assertEquals(
        List.of("reason"),
        Fixture.candidates(null, picture("mocks: {ping: {outputId: error, output: {r‸: x}}}\n")));
    assertEquals(
        List.of("success", "error"),
        Fixture.candidates(null, picture("cases: [{expect: {outputId: e‸}}]\n")));
    assertEquals(
        List.of("host"),
        Fixture.candidates(null, picture("cases: [{input: {h‸: x}, expect: {error: x}}]\n")));
  }
}
