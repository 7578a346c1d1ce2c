package dev.flowsight.runner.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.stepflow.values.Blob;
import dev.flowsight.runner.stepflow.values.Blobs;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest extends PromptRuns {
  private static final String LINES = "MADEUP-LINE-ONE\r\n  MADEUP-\"TWO\"\nMADEUP\n";
  private static final String PIN_FLOW =
      """
      schema: https://stepflow.org/schemas/v1/flow.json
      schemas: {type: object, properties: {variables: {type: object, properties: {pin: {type: number, is_secret: true}}}}}
      steps:
        - {id: a, component: /builtin/put_blob, input: {blob_type: data, data: {p: {$variable: pin}}}}
        - {id: b, component: /builtin/get_blob, input: {blob_id: {$step: a, path: blob_id}}}
      output: {$step: b, path: $.data.p}
      """;

  /** In no event, and in no file that the run wrote. */
  private void assertHidden(String text) throws IOException {
    assertHolds(Secrets.MASK, events);
    assertFalse(events.toString().contains(text), events::toString);
    filesUnder(folder).forEach((file, content) -> assertFalse(content.contains(text), file));
  }

  @Test
  void ofARepeatedDefaultTheOneThatTheRunTakesIsHidden() throws IOException {
    String flow =
        PIN_FLOW.replace(
            "type: number,", "type: string, default: MADEUP-FIRST, default: MADEUP-LAST,");
    RunResult result = request(flow).stored(false).run();
    assertEquals("MADEUP-LAST", result.output(), result::error);
    assertHolds(Secrets.MASK, events);
    assertFalse(events.toString().contains("MADEUP-LAST"), events::toString);
  }

  @Test
  void eachLineOfADeclaredSecretIsHidden() throws IOException {
    env.put("SIGNING_KEY", LINES);
    RunResult result =
        request(
                """
            pipeline:
              name: p
              secrets: [SIGNING_KEY]
              steps:
                - name: a
                  action: code
                  outputs: [x]
                  run: "console.log(secrets.SIGNING_KEY); return {x: secrets.SIGNING_KEY}"
              output: "{{ a.x }}"
            """)
            .run();
    assertEquals(LINES, result.output());
    assertHidden("MADEUP");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: p, steps: [{id: a, instructions: Report.}]}",
        "{name: p, agents: {w: {inline: {prompt: You report.}}}, steps: [{id: a, agent: w, prompt: Report.}]}"
      })
  void aLineThatAToolPrintsIsHiddenInEventsJournalAndAudit(String workflow) throws IOException {
    env.put("DEPLOY_TOKEN", LINES);
    server.then(CannedReply.call("bash", "{\"command\": \"printenv DEPLOY_TOKEN | head -2\"}"));
    server.otherwise(seen -> CannedReply.text("It is " + seen.toolResults().get(0)));
    assertHolds(
        "MADEUP-LINE-ONE",
        request(workflow).model("openai/m").flag("--yolo").quiet(true).run().output());
    assertHidden("MADEUP");
  }

  @ParameterizedTest
  @ValueSource(strings = {"987654321987", "-98765.4321"})
  void aNumberIsNeverStoredAndComesBackAsOne(String pin) throws IOException {
    Object number = request(PIN_FLOW).flag("--variable", "pin=" + pin).run().output();
    assertEquals(pin, number.toString());
    assertHidden(pin);

    assertEquals(
        "the secret pin was not stored; give it again to resume",
        request(PIN_FLOW).resume("last").run().error());
    RunResult resumed = request(PIN_FLOW).flag("--variable", "pin=" + pin).resume("last").run();
    assertEquals(number, resumed.output());
    assertEquals(Map.of("reused", true), resumed.steps().get("b").details());
  }

  @Test
  void aNumberIsHiddenByItsNameOrWhenATextBecomesOne() throws IOException {
    env.put("PIN", "24681357");
    RunResult result =
        request(
                """
            pipeline:
              name: p
              secrets: [PIN]
              input: {password: {type: number}}
              steps:
                - {name: a, action: code, input: {n: "{{ input.password }}"}, run: "return {pin: Number(secrets.PIN), n: input.n}"}
              output: "{{ a }}"
            """)
            .input("password", "97531864")
            .run();
    assertEquals(Map.of("pin", 24681357L, "n", 97531864L), result.output(), result.error());
    assertHidden("24681357");
    assertHidden("97531864");
  }

  @Test
  void aSecretTooShortToHideIsSaidToBe() {
    request(PIN_FLOW).flag("--variable", "pin=42").run();
    assertEquals(
        List.of("the secret pin is too short to be masked, so it is shown and stored"), warnings());
  }

  @Test
  void aSealOpensOnlyWithTheSameValueAndDiffersBetweenRuns() {
    Object value = List.of("pin 1234", 1234L, 1234.0, 12345L);
    Object sealed = knowing("run", 1234L).seal(value);
    assertEquals(value, knowing("run", "1234").unseal(sealed));
    assertEquals(Optional.of("pin"), Secrets.stillSealed(knowing("run", 4321L).unseal(sealed)));
    assertNotEquals(sealed, knowing("other run", 1234L).seal(value));
  }

  @Test
  void theBytesOfAWorkersBlobAreSealedToo() throws IOException {
    Blob blob = Blob.ofBytes("{\"pin\":987654}".getBytes(UTF_8), "data");
    String id =
        new Blobs(folder, Long.MAX_VALUE, Generation.NEW, knowing("run", 987654L)).put(blob);
    String stored = filesUnder(folder).toString();
    assertFalse(stored.contains("987654") || stored.contains(blob.data().toString()), stored);
    assertArrayEquals(
        blob.bytes(),
        new Blobs(folder, Long.MAX_VALUE, Generation.NEW, knowing("run", 987654L)).get(id).bytes());
  }

  private static Secrets knowing(String salt, Object pin) {
    var secrets = new Secrets(salt);
    secrets.add("pin", pin);
    return secrets;
  }
}
