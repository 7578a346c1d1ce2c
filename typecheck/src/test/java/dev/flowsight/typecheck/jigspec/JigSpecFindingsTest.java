package dev.flowsight.typecheck.jigspec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.flowsight.typecheck.Fixture;
import org.junit.jupiter.api.Test;

class JigSpecFindingsTest {
  private static void check(String picture) {
    Fixture.checkFindings("jigspec", "pipeline:\n  name: p\n" + picture);
  }

  @Test
  void schemasAndOutputsAreTypes() {
    check(
        """
          steps:
            - name: bill
              action: ai
              prompt: p
              output_schema:
                type: object
                properties:
                  items: {type: array, items: {type: object, properties: {label: {type: string}}}}
                  extra: {type: object}
            - {name: short, action: ai, prompt: p, output: found, output_schema: {type: string, total: number}}
            - {name: sum, action: code, run: r, outputs: [rows]}
          output: |
            {{ bill.data.items.0.label }} {{ bill.data.items[1]['label'] }} {{ bill.data.items.length }}
            {{ bill.data.extra.any }} {{ bill.text }} {{ bill['result.md'] }} {{ sum.rows.0.any }} {{ short.found.total }}
            {{ bill.data.items.0.price }} {{ bill.data.items.label }} {{ sum.total }}
        #                        ^^^^^ warning unknown-field: "bill.data.items.0" has no field "price"
        #                                                    ^^^^^ warning unknown-field
        #                                                                    ^^^^^ warning unknown-field
        """);
  }

  @Test
  void namespacesKnowWhatIsDeclared() {
    check(
        """
          input: {tags: {type: array, items: string}}
          secrets: [TOKEN]
          config: {tone: warm}
          steps:
            - name: one
              action: ai
              config: {temperature: "{{ config.tone }}", own: 1}
              input: {a: "{{ secrets.TOKEN }} {{ env.ANY }} {{ input.tags.0 }} {{ config.own }}"}
              prompt: "{{ input.tag }} {{ secrets.KEY }} {{ config.mood }}"
        #                       ^^^ warning unknown-input
        #                                 ^^^^^^^^^^^ warning secret-in-prompt
        #                                         ^^^ warning unknown-secret
        #                                                          ^^^^ warning unknown-field
        """);
  }

  @Test
  void whatTheDocsLeaveOpenIsNotReported() {
    check(
        """
          triggers: [{cron: daily}]
          steps:
            - {name: sort, action: ai, prompt: "{{ input.any }}", labels: [a, b]}
            - name: each
              action: loop
              over: "{{ sort.category }}"
              until: "{{ each.done }} {{ item | upper }}"
              steps: [{name: inner, action: ai, prompt: "{{ item.title }} {{ inner.text }}"}]
            - parallel: [{name: left, action: ai, prompt: "{{ sort.text }}"}]
            - {name: own, action: acme/send, to: "{{ nobody }}"}
          output: "{{ inner.text }} {{ left.text }} {{ own.id }}"
        """);
  }

  @Test
  void stepsWaitForWhatTheyNameEvenInsideUnpublishedActions() {
    check(
        """
          steps:
            - {name: each, action: loop, steps: [{name: inner, action: ai, prompt: "{{ last.text }}"}]}
            - {name: last, action: ai, prompt: "{{ inner.text }}"}
        #                                          ^^^^^ error dependency-cycle
        """);
  }

  @Test
  void aGateMustBeAbleToOpen() {
    check(
        """
          steps:
            - {name: ask, action: human/input, message: m, choices: [red, green], timeout: 5m}
            - {name: ok, action: human/approve, message: m}
            - {name: a, action: ai, prompt: p, when: {file: "{{ ok.approved }}", value: True}}
            - {name: b, action: ai, prompt: p, when: {file: "{{ ok['approved.txt'] }}", value: yes}}
        #                                                                                      ^^^ warning invalid-value
            - {name: c, action: ai, prompt: p, when: {file: "{{ ask['value.txt'] }}", value: blue}}
        #                                                                                    ^^^^ warning invalid-value
            - {name: d, action: ai, prompt: p, when: {file: approved.txt}}
        #                                      ^^^^ error missing-key
        #                                                   ^^^^^^^^^^^^ warning invalid-value
        """);
  }

  @Test
  void aTemplateMayStandForAListButNotForAMapping() {
    check(
        """
          steps:
            - {name: a, action: human/input, message: m, choices: "{{ input.all }}", timeout: "{{ input.s }}"}
            - {name: b, action: ai, prompt: p, input: "{{ a.text }}", tools: "Read, {{ a.text }}"}
        #                                             ^^^^^^^^^^^^^^ error type-mismatch
        #                                                                    ^^^^^^^^^^^^^^^^^^^^ error type-mismatch
        """);
  }

  @Test
  void namesAndActions() {
    check(
        """
          steps:
            - {name: env, action: human/aprove}
        #            ^^^ error duplicate-name
        #                         ^^^^^^^^^^^^ error invalid-value: no action is named "human/aprove"; did you mean
            - {name: my step, action: code, run: r}
        #      ^^^^ warning missing-key: the key "outputs"
        #            ^^^^^^^ warning unreachable-name
            - {name: two, action: ai, prompt: "{{ env.A | trim }}", tool: [Read]}
        #                                      ^^^^^^^^^^^^^^^^^^ warning literal-template
        #                                                           ^^^^ warning unknown-key
        """);
  }

  @Test
  void harmlessThingsAreHints() {
    check(
        """
          input: {day: date}
        #              ^^^^ hint invalid-value
          steps:
            - {name: one, action: code, outputs: [n], run: "return {{ two.text }}", input: {a: "{{ two.text }}"}}
        #                                                          ^^^^^^^^^^^^^^ hint literal-template
        #                                                                                          ^^^ hint forward-reference
            - {name: two, action: ai, prompt: p, colour: red}
        #                                        ^^^^^^ hint unknown-key
        """);
  }

  @Test
  void needsBothAPipelineAndAnActionOrTheSuffix() {
    assertEquals(
        "jigspec",
        new Fixture(null, "pipeline: {steps: [{action: human/other}]}").analyze().dialect());
    assertEquals(
        "jigspec", new Fixture(null, "#- a.pipe.yaml\npipeline: {name: p}").analyze().dialect());
    assertNull(new Fixture(null, "pipeline: {steps: [{run: make}]}").analyze().dialect());
    assertNull(new Fixture(null, "#- a.pipe.yaml\npipeline: {identifier: p}").analyze().dialect());
  }

  @Test
  void aMisspeltKeywordIsFoundInAJsonSchemaAndNotInTheShortForm() {
    Fixture.checkFindings(
        "jigspec",
        """
        pipeline:
          name: bills
          steps:
            - {name: short, action: ai, prompt: p, output_schema: {titel: string}}
            - name: long
              action: ai
              prompt: p
              output_schema:
                type: object
                properties: {total: {type: number}}
                requierd: [total]
        #       ^^^^^^^^ warning unknown-key: JSON Schema ignores the key "requierd"; did you mean "required"?
          output: "{{ short.data.titel }} {{ long.data.total }}"
        """);
  }

  @Test
  void aRepeatedPipelineIsOneFinding() {
    Fixture.checkFindings(
        "jigspec",
        """
        { pipeline: {name: first},
          pipeline: {name: second, steps: [{name: a, action: ai, prompt: p}], output: "{{ a.text }}"}}
        # ^^^^^^^^ error duplicate-key: the key "pipeline" is repeated
        """);
  }

  @Test
  void anObjectWithAConditionStillHasOnlyItsListedFields() {
    check(
        """
          steps:
            - name: bill
              action: ai
              prompt: p
              output_schema: {type: object, properties: {total: {type: number}}, if: {required: [total]}}
          output: "{{ bill.data.vendor }}"
        #                       ^^^^^^ warning unknown-field: "bill.data" has no field "vendor"
        """);
  }
}
