package dev.flowsight.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.testing.CannedReply;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is stored holds a secret only by name, and the name has another value on the resume. */
class ChangedSecretTest extends PromptRuns {
  private static final String SENTENCE = "the postgres database is up";

  private RunRequest withPassword(String password, String workflow) {
    env.put("DB_PASSWORD", password);
    return request(workflow).model("openai/m").quiet(true);
  }

  private static List<String> reused(RunResult result) {
    return result.steps().values().stream()
        .filter(step -> step.details().containsKey("reused"))
        .map(step -> step.id())
        .sorted()
        .toList();
  }

  @Test
  void aStepRunsAgainOnceAndOnlyIfItsSecretHasChanged() {
    String workflow =
        """
        pipeline:
          name: p
          steps:
            - {name: a, action: code, outputs: [x], run: 'return {x: "the postgres database is up"}'}
            - {name: b, action: code, outputs: [x], input: {x: "{{ a.x }}"}, run: 'if (env.FAIL) throw new Error("down"); return input'}
          output: "{{ b.x }}"
        """;
    env.put("FAIL", "1");
    withPassword("postgres", workflow).run();
    assertEquals(List.of("a"), reused(withPassword("postgres", workflow).resume("last").run()));

    env.remove("FAIL");
    RunResult changed = withPassword("N3w-pa55word", workflow).resume("last").run();
    assertEquals(SENTENCE, changed.output());
    assertEquals(List.of(), reused(changed));
    assertHolds("it runs again: its stored result held the secret env.DB_PASSWORD", warnings());

    assertEquals(
        List.of("a", "b"), reused(withPassword("N3w-pa55word", workflow).resume("last").run()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: p, steps: [{id: a, instructions: Report.}]}",
        "{name: p, agents: {w: {inline: {prompt: You report.}}}, steps: [{id: a, agent: w, prompt: Report.}]}",
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        steps:
          - {id: put, component: /builtin/put_blob, input: {blob_type: data, data: the postgres database is up}}
          - {id: get, component: /builtin/get_blob, input: {blob_id: {$step: put, path: blob_id}}}
        output: {$step: get}
        """
      })
  void noLanguagePutsTheNewValueIntoAnOldResult(String workflow) {
    server.otherwise(request -> CannedReply.text(SENTENCE));
    assertHolds(SENTENCE, withPassword("postgres", workflow).run().output());
    RunResult resumed = withPassword("N3w-pa55word", workflow).resume("last").run();
    assertEquals("", resumed.error());
    assertHolds(SENTENCE, resumed.output());
  }

  @Test
  void aStoredInputIsNotRewritten() {
    String echo =
        "{schema: \"https://stepflow.org/schemas/v1/flow.json\", steps: [], output: {$input: $}}";
    withPassword("postgres", echo).input("say", SENTENCE).run();
    assertEquals(
        "the stored input held the value of DB_PASSWORD, which has changed or is not set; give the input again to resume",
        withPassword("N3w-pa55word", echo).resume("last").run().error());
    assertEquals(
        Map.of("say", SENTENCE), withPassword("postgres", echo).resume("last").run().output());
  }

  /** Release 0.1.0 wrote the sample, with DB_PASSWORD=postgres, and was killed in step b. */
  @Test
  void aJournalWithoutDigestsResumesAndSaysWhatItCannotKnow() throws IOException {
    write(".flowsight/runs/old/journal.ndjson", sample("journal.ndjson"));
    env.put("API_TOKEN", "t0ken-t0ken");

    RunResult resumed = withPassword("N3w-pa55word", sample("flow.yaml")).resume("last").run();

    assertEquals(SENTENCE + " at db/t0ken-t0ken", resumed.output(), resumed.error());
    assertEquals(List.of("plain"), reused(resumed));
    assertEquals(
        List.of(
            "this run was killed, and is too old to list its processes; some may still be running",
            "the stored input held the secret env.API_TOKEN, and this run is too old to tell whether that has changed; its present value is used",
            "it runs again: its stored result held the secret env.DB_PASSWORD, which is not known to be the same now"),
        warnings());
    assertTrue(
        new RunStore(folder).read("old").summary().entrySet().contains(Map.entry("tries", 2L)));
  }

  private String sample(String name) throws IOException {
    try (InputStream stream = getClass().getResourceAsStream("without-digests/" + name)) {
      return new String(stream.readAllBytes(), UTF_8);
    }
  }
}
