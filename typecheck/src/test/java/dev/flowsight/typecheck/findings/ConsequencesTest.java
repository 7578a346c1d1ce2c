package dev.flowsight.typecheck.findings;

import static dev.flowsight.typecheck.Fixture.checkFindings;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsequencesTest {
  @Test
  void whatFollowsFromAMisspeltKeyIsPartOfItsFinding() {
    String picture =
        """
        name: w
        agents: {w: {inline: {prompt: p}}}
        steps:
          - {idd: one, agent: w, prompt: p}
        #    ^^^ error unknown-key: unknown key "idd" in step; did you mean "id"?
          - {id: two, agent: w, prompt: p, depends_on: [one]}
        """;
    checkFindings(null, picture);
    Analysis analysis = new Fixture(null, picture).analyze();
    Finding.Label label = analysis.errors().get(0).labels().get(0);
    assertEquals("because of this key: no step is named \"one\"", label.text());
    assertEquals(analysis.text().indexOf("one]"), label.span().start());
  }

  @Test
  void anotherFaultKeepsItsOwnFinding() {
    checkFindings(
        null,
        """
        name: w
        inpts: {topic: {default: t}}
        #^^^^ warning unknown-key
        agents: {w: {inline: {prompt: p}}}
        steps:
          - {idd: one, agent: w, prompt: "{{inputs.topic}}"}
        #    ^^^ error unknown-key
          - {id: two, agent: w, prompt: p, depends_on: [one, three]}
        #                                                    ^^^^^ error unknown-step
        """);
  }

  @Test
  void anIgnoredKeyHidesNothing() {
    checkFindings(
        null,
        """
        name: w # flowsight: ignore-file unknown-key
        agents: {w: {inline: {prompt: p}}}
        steps:
          - {idd: one, agent: w, prompt: p}
          - {id: two, agent: w, prompt: p, depends_on: [one]}
        #                                               ^^^ error unknown-step
        """);
  }

  @Test
  void aMisspeltStepsKeyDoesNotHideTheFile() {
    checkFindings(
        null,
        """
        name: w
        stesp: [{id: a, instructions: Go.}]
        #^^^^ error unknown-key: unknown key "stesp" in workflow; did you mean "steps"?
        """);
    checkFindings(
        null,
        """
        step: [{id: a, component: /builtin/noop}]
        #^^^ error unknown-key
        output: {$step: a}
        """);
    assertNull(new Fixture(null, "step: [{id: a, script: make}]").analyze().dialect());
  }

  @Test
  void aMisspeltExpressionIsNoTypeMismatch() {
    checkFindings(
        null,
        """
        steps:
          - {id: a, component: /builtin/get_blob, input: {blob_id: {$inptu: id}}}
        #                                                           ^^^^^^ error unknown-key
        output: {$iff: {$input: on}, then: {$step: a}}
        #        ^^^^ warning unknown-key
        """);
  }

  @Test
  void aMissingColonBeforeBracesIsNamed() {
    checkFindings(
        null,
        """
        steps:
          - id: a
            component: /builtin/put_blob
            input:
              blob_type: data
              data {$input: text}
        #     ^^^^ error unknown-key: the key "data" needs a colon after it
        output: {$step: a}
        """);
  }

  @Test
  void aMisspeltDependencyStillOrdersTheSteps() {
    checkFindings(
        null,
        """
        name: w
        steps:
          - {id: build, instructions: Go.}
          - {id: test, dependsOn: [biuld], condition: steps.build.content != '', instructions: Go.}
        #                          ^^^^^ error unknown-step
          - {id: ship, dependsOn: [test], condition: steps.build.content != '', instructions: Go.}
        """);
  }

  @Test
  void aLineBetweenTwoLevelsIsNotAlsoMissingFromEither() {
    checkFindings(
        null,
        """
        pipeline:
          name: p
          steps:
            - {name: gate, action: human/approve, message: m}
            - name: ship
              action: ai
              prompt: p
              when:
                file: "{{ gate.approved }}"
               value: "true"
        #      ^^^^^ error yaml-syntax
        """);
  }

  @Test
  void manyMisspeltKeysKeepOneOfTheErrorsThatFollow() {
    StringBuilder text = new StringBuilder("name: w\nagents: {w: {inline: {prompt: p}}}\nsteps:\n");
    for (String id : List.of("a", "b", "c", "d", "e")) {
      text.append("  - {idd: " + id + ", agent: w, prompt: p}\n");
    }
    text.append("  - {id: last, agent: w, prompt: p, depends_on: [a, b, c, d, e]}\n");
    List<Finding> findings = new Fixture(null, text.toString()).analyze().findings();
    assertEquals(5, findings.stream().filter(each -> each.code().equals("unknown-key")).count());
    assertEquals(
        List.of(Severity.ERROR),
        findings.stream()
            .filter(each -> !each.code().equals("unknown-key"))
            .map(Finding::severity)
            .toList());
  }
}
