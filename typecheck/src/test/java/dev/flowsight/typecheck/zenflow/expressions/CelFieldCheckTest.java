package dev.flowsight.typecheck.zenflow.expressions;

import static dev.flowsight.typecheck.Fixture.checkFindings;
import static dev.flowsight.typecheck.Fixture.checkFix;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.values.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class CelFieldCheckTest {
  public static final String HEAD =
      """
      name: review
      agents:
        rater:
          description: Rates.
          resultSchema:
            type: object
            required: [n]
            properties:
              n: {type: integer, description: The score.}
              ok: {type: boolean}
              tags: {type: array, items: {type: string}}
              risk-level: {enum: [low, high]}
              finds: {type: array, items: {properties: {file: {type: string}}}}
      steps:
        - {id: a, agent: rater}
        - {id: unit-tests}
        - {id: other}
        - id: z
          dependsOn: [a, unit-tests]
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "steps.a.result.n > 2 && steps.a.result.n in [1, 3] && steps.a.result.n * 2.0 > 1.0",
        "steps.a.result.n-1.0 > 0.0 && int(steps.a.result.n) % 2 == 0",
        "steps.a.result.finds.exists(f, f.file.endsWith('.go')) || 'x' in steps.a.result.tags",
        "has(steps.a.result.extra) && steps.a.result.extra == 1",
        "steps.all(s, steps[s].status == 'completed') && 'unit-tests' in steps",
        "steps.a.result.tags != null ? size(steps.a.result.tags) > steps.a.result.n : false",
        "timestamp('2024-01-01T00:00:00Z') + duration('1h') > timestamp(0) // soon",
        "steps.a.result.tags.exists(t, steps.a.result.n * 100.0 >= 70)",
        "double(size(steps.a.result.tags.filter(t, t != ''))) / 2.0 < 1",
        "steps.a.result['n'] * steps.a.result['n'] > 3.0 && double(steps.a.result['n']) > 1.0",
        "['a'] + steps.a.result.tags != [] && !!steps.a.result.ok",
        "type(steps.a.result.n) == double && steps.a.result['risk-level'] != 'low'"
      })
  void sound(String condition) {
    checkFindings("zenflow", HEAD + "    condition: " + Json.compact(condition) + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          steps.a.content ~> steps.a.content ~> error type-mismatch: a condition must be a bool, but this is a string
          !steps.a.content ~> ! ~> error type-mismatch: "!" cannot take a string
          steps.a.result.n > '3x' ~> > ~> error type-mismatch: ">" cannot take a double and a string
          steps.a.result.n > '3x' || true ~> > ~> warning type-mismatch
          steps.a.content.trim() == '' ~> trim ~> error unknown-function
          size(steps.a.content, 1) > 0 ~> size ~> error wrong-arguments
          steps.a.result.tags.exists(t == 'x') ~> exists ~> error wrong-arguments
          steps.a.content.exists(c, c == 'h') ~> exists ~> error type-mismatch
          steps.a.content.matches('(?=a)') ~> '(?=a)' ~> error failing-expression
          duration('1d') > duration('1h') ~> '1d' ~> error failing-expression
          steps.a.result.finds.all(f, f.path == '') ~> path ~> warning unknown-field: the resultSchema does not ask
          steps.a.content.verdict == 1 ~> verdict ~> warning unknown-field
          steps['unit-tests'].result.ok ~> ok ~> warning unknown-field: "steps['unit-tests'].result" is always empty
          has(steps.gone) && steps.gone.content == '' ~> gone ~> warning unknown-step
          steps.a.status == 'failed' ~> failed ~> warning constant-test
          steps.a.result['risk-level'] in ['low', 'severe'] ~> severe ~> warning constant-test
          iteration > 0 ~> iteration ~> warning constant-variable
          steps.a.result.n > ~> > ~> error expression-syntax
          steps.a.result['n'] + steps.a.result['n'] > 3 ~> > ~> error engine-defect: zenflow takes steps.a.result['n'] for bytes, so ">" cannot take bytes and an int
          true || steps.a.result['n'] - steps.a.result['n'] > 3 ~> > ~> error engine-defect: zenflow takes steps.a.result['n'] for a double
          (steps.a.result['tags'] + steps.a.result.tags).all(t, true) ~> all ~> error engine-defect
          timestamp(steps.a['content']) > timestamp(0) ~> timestamp ~> error engine-defect: timestamp() fails in zenflow on a value that is read with ['...']
          has(steps.a.result.x) && string(steps.a.result['x']) == '3' ~> string ~> warning engine-defect: string() fails in zenflow on a value that is read with ['...'], unless it is a string already
          steps.a.result.n * 100.0 >= 70 && steps.a.result.tags.all(t, true) ~> >= ~> error type-mismatch: ">=" cannot take a double and an int
          steps.a.result.n > '3x' && steps.a.result.ok ~> > ~> warning type-mismatch
          steps.a.result.ok && steps.a.result.n > '3x' ~> > ~> error type-mismatch
          steps.a.result.tags.all(t, t == '' && t > 1) ~> > ~> warning type-mismatch
          timestamp(0).getHours('UTC+2') > 1 ~> 'UTC+2' ~> error failing-expression
          string(null) == '' ~> string ~> error type-mismatch: string() cannot take null
          """)
  void faulty(String condition, String place, String finding) {
    String line = "    condition: " + Json.compact(condition);
    String marker = "#" + " ".repeat(line.indexOf(place, 16) - 1) + "^".repeat(place.length());
    checkFindings("zenflow", HEAD + line + "\n" + marker + " " + finding + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          steps.unit-tests.status == 'completed' ~> steps['unit-tests'].status == 'completed'
          'steps.unit-tests.content != ""' ~> 'steps["unit-tests"].content != ""'
          steps.a.result.n * 100 > 5 ~> steps.a.result.n * 100.0 > 5.0
          steps.a.result.n / size(steps.a.content) > 1.0 ~> steps.a.result.n / double(size(steps.a.content)) > 1.0
          steps.a.result.ok == 'true' ~> steps.a.result.ok == true
          steps.a.result.tags.contains('x') ~> "'x' in steps.a.result.tags"
          "!steps.a.result.tags.contains('x')" ~> "!('x' in steps.a.result.tags)"
          "'x' in steps.a.content" ~> "steps.a.content.contains('x')"
          steps.a.result.tags.length > 0 ~> size(steps.a.result.tags) > 0
          steps.a.result.tags[-1] == '' ~> steps.a.result.tags[size(steps.a.result.tags) - 1] == ''
          has(steps['unit-tests']) ~> ('unit-tests' in steps)
          int(steps.a.result['n']) > 1 ~> int(steps.a.result.n) > 1
          has(steps.a.result.x) && uint(steps.a.result.x['in']) > 1u ~> has(steps.a.result.x) && uint(dyn(steps.a.result.x['in'])) > 1u
          steps.a.result['n'] + steps.a.result['n'] > 3 ~> steps.a.result.n + steps.a.result.n > 3
          size(bytes(steps.a.result['risk-level'])) > 1 ~> size(bytes(dyn(steps.a.result['risk-level']))) > 1
          steps.a.content.matches('\\d') ~> steps.a.content.matches('\\\\d')
          steps.a.content.startswith('x') ~> steps.a.content.startsWith('x')
          !steps.a.result.ok ~> "!steps.a.result.ok"
          !steps.a.result.ok && true ~> "!steps.a.result.ok && true"
          !steps['a'].result.ok || true ~> "!steps['a'].result.ok || true"
          'x' in steps.a.result.tags ~> "'x' in steps.a.result.tags"
          ${{ steps.a.status == completed }} ~> steps.a.status == 'completed'
          "{{ !steps.a.result.ok }}" ~> "!steps.a.result.ok"
          true ? true : false ~> "true ? true : false"
          """)
  void fixes(String before, String after) {
    checkFix(
        "zenflow",
        HEAD + "    condition: " + before + "\n",
        HEAD + "    condition: " + after + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          "!(steps.a.result.risk-level == 'hihg')" ~> "!(steps.a.result['risk-level'] == 'high')"
          a.status = 'success' and steps.a.reslt.ok ~> steps.a.status == 'completed' && steps.a.result.ok
          steps.a.result.n % 2 == 0 ~> int(steps.a.result.n) % 2 == 0
          """)
  void fixesThatTheAuthorMustChoose(String before, String after) {
    Fixture.checkOfferedFixes(
        "zenflow",
        HEAD + "    condition: " + before + "\n",
        HEAD + "    condition: " + after + "\n");
  }

  @Test
  void aMissingDependencyIsAddedInEachLayout() {
    checkFix(
        "zenflow",
        """
        name: x
        steps:
          - id: a
          - id: b # waits
            condition: steps.a.content != ''
          - id: c
          - id: d
            dependsOn:
              - c
            condition: steps.a.content != ''
          - {id: e, dependsOn: [c], condition: steps.a.content != ''}
          - {id: f, condition: steps.a.content != ''}
        """,
        """
        name: x
        steps:
          - id: a
          - id: b # waits
            dependsOn: [a]
            condition: steps.a.content != ''
          - id: c
          - id: d
            dependsOn:
              - c
              - a
            condition: steps.a.content != ''
          - {id: e, dependsOn: [c, a], condition: steps.a.content != ''}
          - {id: f, dependsOn: [a], condition: steps.a.content != ''}
        """);
  }

  @Test
  void eachPlaceHasItsOwnScope() {
    checkFindings(
        "zenflow",
        HEAD
            + """
              - id: rounds
                dependsOn: [z]
                condition: steps.a.result.ok
                loop:
                  maxIterations: 3
                  until: steps.rate.result.ok && result.n > 1 && steps.a.result.ok
            #                                                          ^ error missing-dependency
                  steps:
                    - id: write
                      condition: steps.z.content != ''
            #                          ^ warning unknown-step
                    - {id: rate, agent: rater, dependsOn: [write]}
              - id: never
                loop: {maxIterations: 3, until: iteration >= 3}
            #                                   ^^^^^^^^^^^^^^ error constant-test
              - id: each
                dependsOn: [a]
                loop: {forEach: "result.tags + result.tags"}
              - id: built
                dependsOn: [a]
                loop: {forEach: "result.tags.map(t, t)"}
            #                                ^^^ error docs-spelling
              - id: lonely
                loop: {forEach: result.tags}
            #                   ^^^^^^ error constant-variable
              - id: save
                dependsOn: [each]
                tool: write
                toolInput:
                  path: $HOME/x
            #            ^^^^ error unknown-variable
                  content: $steps.each.result.iterations[0].content
            """);
  }

  @Test
  void aToolsInputIsConvertedToText() {
    String head = HEAD + "    tool: write\n    toolInput:\n      path: $$a\n      content: ";
    checkFix("zenflow", head + "$steps.a.result.n\n", head + "$string(steps.a.result.n)\n");
  }

  @Test
  void asDocumentedBindsAndTypesTheItem() {
    checkFindings(
        "zenflow",
        """
        # flowsight: as-documented
        name: x
        steps:
          - id: each
            loop:
              forEach: [{env: prod}]
              steps:
                - id: gate
                  condition: item.evn == 'prod' && index == 0
        #                    ^^^^ hint as-documented
        #                         ^^^ warning unknown-field
        #                                          ^^^^^ hint as-documented
        """);
  }

  @Test
  void aStatusAndAnEnumOfTheSameWordsAreOneType() {
    checkFindings(
        "zenflow",
        """
        name: either
        agents:
          a:
            description: Reports.
            resultSchema: {type: object, properties: {s: {type: string, enum: [completed, skipped]}}}
        steps:
          - {id: x, agent: a, instructions: Go.}
          - id: y
            dependsOn: [x]
            instructions: Go.
            condition: "(true ? steps.x.status : steps.x.result.s) == 'nope'"
        #                                                              ^^^^ warning constant-test
        """);
  }

  @Test
  void aLoopOverAListThatCelMayHaveBuilt() {
    checkFindings(
        "zenflow",
        HEAD
            + """
              - id: maybe
                dependsOn: [a]
                loop: {forEach: "result.ok ? result.tags : []"}
            #                                              ^^ warning docs-spelling
              - id: plus
                dependsOn: [a]
                loop: {forEach: "result.tags + ['x']"}
            #                                  ^^^^^ warning docs-spelling: zenflow cannot loop over a list written in CEL, which is all that is left when result.tags is empty
              - id: always
                loop: {forEach: "dyn(['x']) + []"}
            #                        ^^^^^ error docs-spelling
              - id: joined
                dependsOn: [a]
                loop: {forEach: "['x'] + ['y'] + [result.tags][0]"}
            """);
  }

  @Test
  void noFalseOperandHidesAFailureInUntil() {
    checkFindings(
        "zenflow",
        HEAD
            + """
                agent: rater
                loop: {maxIterations: 3, until: result.n * 2 > 1 && result.ok}
            #                                            ^ error type-mismatch
            """);
  }

  @Test
  void aTypeOutranksAnEnumOfAnotherKind() {
    checkFindings(
        "zenflow",
        """
        name: x
        agents:
          lister:
            description: Lists.
            resultSchema: {type: object, properties: {files: {type: array, enum: [1, 2]}}}
        steps:
          - {id: scan, agent: lister}
          - {id: each, dependsOn: [scan], loop: {forEach: result.files}}
        """);
  }
}
