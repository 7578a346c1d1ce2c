package dev.flowsight.typecheck.findings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file has one place, written {@code «as it is→as a fix would write it»}. */
class FixReviewTest {
  private static final String ARCAFLOW =
      "{version: v0.2.0, input: {root: I, objects: {I: {id: I, properties: {max_size: {type: {type_id: integer}}, label: {type: {type_id: string}}}}}},"
          + " steps: {a: {plugin: {deployment_type: image, src: p}, input: %s}}, outputs: {success: {}}}";

  private static String before(String picture) {
    return picture.replaceAll("«([^→]*)→[^»]*»", "$1") + "\n";
  }

  private static String after(String picture) {
    return picture.replaceAll("«[^→]*→([^»]*)»", "$1") + "\n";
  }

  private static String fixed(String dialect, String picture) {
    Fixture fixture = new Fixture(dialect, before(picture));
    return Fixes.applyAll(fixture.text(), text -> fixture.analyze(text).findings()).text();
  }

  private static void isApplied(String dialect, String picture) {
    assertEquals(new Fixture(dialect, after(picture)).text(), fixed(dialect, picture));
  }

  private static void isOnlyOffered(String dialect, String picture) {
    Fixture fixture = new Fixture(dialect, before(picture));
    assertEquals(fixture.text(), fixed(dialect, picture));
    List<String> offers =
        fixture.analyze().findings().stream()
            .flatMap(finding -> finding.fixes().stream())
            .map(fix -> Fixes.apply(fixture.text(), fix.edits()))
            .toList();
    assertTrue(offers.contains(new Fixture(dialect, after(picture)).text()), offers.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zenflow  | {name: w, steps: [{id: draft}, {id: b, instructions: Polish the draft, dependsOn: [«drfat→draft»]}]}
          zenflow  | {name: w, steps: [{id: a, «instrutcions→instructions»: Go.}]}
          zenflow  | {name: w, agents: {writer: {description: d}}, steps: [{id: writer, agent: «writre→writer»}, {id: b, agent: writer}]}
          goflow   | {name: w, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: p}, {id: b, agent: w, prompt: p, «depends-on→depends_on»: [a]}]}
          goflow   | {name: w, agents: {w: {inline: {}}}, steps: [{«idd→id»: a, agent: w, prompt: p}, {id: b, agent: w, prompt: p, depends_on: [a]}]}
          jigspec  | pipeline: {name: p, steps: [{name: draft, action: ai, prompt: p}, {name: b, action: ai, prompt: "{{ «drfat→draft».text }}"}]}
          stepflow | {steps: [{id: fetch, component: /x}, {id: b, component: /x, input: {$step: fetch}}], output: {$step: «fetsh→fetch»}}
          """)
  void aLoneGuessForTextThatCannotWorkIsApplied(String dialect, String picture) {
    isApplied(dialect, picture);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          goflow   | {name: w, inputs: {max_price: {default: "1"}}, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: "{{inputs.«min_price→max_price»}}"}]}
          goflow   | {name: w, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: p, «mode→model»: fast}]}
          stepflow | {schemas: {type: object, properties: {input: {type: object, properties: {user_id: {type: string}}}}}, steps: [], output: {ip: {$input: «user_ip→user_id»}}}
          stepflow | {steps: [], output: {$input: «notes.txt→$.notes.txt»}}
          zenflow  | {name: w, agents: {r: {description: d, resultSchema: {type: object, properties: {done: {type: boolean}}}}}, steps: [{id: a, agent: r, loop: {maxIterations: 2, until: result.«dose→done»}}]}
          """)
  void textThatTheEngineAcceptsStays(String dialect, String picture) {
    isOnlyOffered(dialect, picture);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zenflow  | {name: w, steps: [{id: test}, {id: b, dependsOn: [test, «text→test»]}]}
          zenflow  | {name: w, steps: [{id: test}, {id: b, dependsOn: [test], condition: "steps.test.content == steps.«text→test».content"}]}
          goflow   | {name: w, agents: {w: {inline: {}}}, steps: [{id: test, agent: w, prompt: p}, {id: b, agent: w, depends_on: [test], prompt: "{{steps.test.output}} {{steps.«text→test».output}}"}]}
          jigspec  | pipeline: {name: p, input: {max_price: number}, steps: [{name: a, action: ai, prompt: "{{ input.«min_price→max_price» }} to {{ input.max_price }}"}]}
          stepflow | {steps: [{id: test, component: /x}], output: {a: {$step: test}, b: {$step: «text→test»}}}
          """)
  void aCandidateThatIsUsedInTheSamePlaceIsAnotherName(String dialect, String picture) {
    isOnlyOffered(dialect, picture);
  }

  @Test
  void theSameHoldsInArcaflow() {
    isApplied("arcaflow", ARCAFLOW.formatted("{to: !expr $.input.«max_szie→max_size»}"));
    isOnlyOffered(
        "arcaflow",
        ARCAFLOW.formatted(
            "{from: {n: !expr $.input.«mix_size→max_size»}, to: {n: !expr $.input.max_size}}"));
    isOnlyOffered("arcaflow", ARCAFLOW.formatted("{n: !expr $.input.«lable→label» * 2}"));
    isOnlyOffered("arcaflow", ARCAFLOW.formatted("{n: !expr «-1→(-1)» + 2}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zenflow | {name: w, steps: [{id: a, «retrys→retries»: often}]}
          zenflow | {name: w, steps: [{id: a, instructions: Go., «includes→include»: other.yaml}]}
          zenflow | {name: w, steps: [{id: first, dependsOn: [«secnod→second»]}, {id: second, dependsOn: [first]}]}
          jigspec | pipeline: {name: p, steps: [{name: a, action: ai, «promt→prompt»: [x]}]}
          """)
  void aValueThatDoesNotFitTheCandidateStays(String dialect, String picture) {
    isOnlyOffered(dialect, picture);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zenflow | {name: w, agents: {a: {description: d, tools: [read, «hash→bash»]}}, steps: [{id: a, agent: a}]}
          zenflow | {name: w, steps: [{id: a, tool: «hash→bash»}]}
          zenflow | {name: w, steps: [{id: a, «toll→tool»: bash, toolInput: {command: ls}}]}
          goflow  | {name: w, agents: {w: {inline: {«Tools→tools»: [bash]}}}, steps: [{id: a, agent: w, prompt: p}]}
          jigspec | pipeline: {name: p, steps: [{name: a, action: ai, prompt: p, «Tools→tools»: [Write]}]}
          """)
  void noToolIsGrantedBySpelling(String dialect, String picture) {
    isOnlyOffered(dialect, picture);
  }

  @Test
  void aStepsListOfToolsIsSentToItsAgent() {
    var finding =
        new Fixture("zenflow", "{name: w, steps: [{id: a, instructions: Read., tools: [read]}]}")
            .analyze()
            .findings()
            .get(0);
    assertEquals("it belongs in an agent, under \"agents\"", finding.help());
    assertEquals(List.of(), finding.fixes());
  }

  @Test
  void ofTwoCandidatesNeitherIsTaken() {
    isOnlyOffered(
        "zenflow",
        "{name: w, steps: [{id: review}, {id: reviews}, {id: c, dependsOn: [«reveiw→review»]}]}");
  }

  @Test
  void twoKeysAreNotBothRenamedToOne() {
    isOnlyOffered(
        "zenflow",
        "{name: w, steps: [{id: a, «instrutcions→instructions»: Go., instructoins: Stop.}]}");
  }

  @Test
  void usesThatAgreeAreNotBentToAMisspeltDeclaration() {
    isOnlyOffered(
        "zenflow",
        "{name: w, steps: [{id: drfat}, {id: b, dependsOn: [«draft→drfat»]}, {id: c, dependsOn: [draft]}]}");
  }

  @Test
  void aSettingDoesNotMakeAGuessCertain() {
    isOnlyOffered(
        "goflow",
        """
        {name: w, inputs: {max_price: {default: "1"}}, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: "{{inputs.«min_price→max_price»}}"}]}
        #- .flowsight.yaml
        severity: {unknown-input: error}""");
  }

  @Test
  void aDashGetsItsSpaceAndNotBrackets() {
    isApplied(
        "zenflow",
        """
        name: t
        steps:
          - id: a
            contextFiles:
              -«→ »notes.md
        #- notes.md
        Notes.""");
  }

  @Test
  void aDependencyThatSlippedIntoThePromptIsNotAddedAgain() {
    isOnlyOffered(
        "goflow",
        """
        name: t
        agents: {w: {inline: {}}}
        steps:
          - {id: a, agent: w, prompt: p}
          - id: b
        «→    depends_on: [a]
        »    agent: w
            prompt: |
              Use {{steps.a.output}}
              depends_on: [a]""");
  }

  @Test
  void aTreeThatASlipHasBentGetsNoFix() {
    isOnlyOffered(
        "zenflow",
        """
        name: t
        steps:
          - id: draft
          - id: b
            dependsOn: [«drfat→draft»]
        ---
          - id: drfat""");
  }
}
