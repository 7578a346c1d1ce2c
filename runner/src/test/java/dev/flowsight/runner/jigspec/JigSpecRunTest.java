package dev.flowsight.runner.jigspec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.typecheck.values.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JigSpecRunTest extends PromptRuns {
  private static final String GATED =
      """
      steps:
        - {name: check, action: human/approve, message: Send?, data: {to: Ada}%s}
        - {name: send, action: ai, prompt: go, when: {file: "{{ check['approved.txt'] }}", value: true}}
        - {name: log, action: ai, prompt: "{{ send.text }}"}
      output: {response: "{{ check['response.json'] }}", log: "{{ log.text }}"}
      """;

  private static String pipeline(String body) {
    return "pipeline:\n"
        + ("name: demo\nconfig: {model: openai/small, tone: dry}\n" + body).indent(2);
  }

  private RunResult run(String body) {
    return request(pipeline(body)).run();
  }

  @Test
  void inputsAreTypedMergedAndReadByTemplates() {
    env.put("CITY", "Oslo");
    String body =
        """
        input: {n: number, code: string, tags: {type: array, items: string}, by: {default: me}}
        steps:
          - name: say
            action: ai
            config: {temperature: "{{ input.n }}", tone: warm}
            prompt: "{{ input.code }} {{ input.tags }} {{ input.tags.1 }} {{ input.by }} {{ config.tone }} {{ env.CITY }}"
        output: {n: "{{ input.n }}", tone: "{{ config.tone }}"}
        """;
    var stdin =
        new ByteArrayInputStream("\uFEFF{\"n\": 9, \"tags\": [\"a\", \"b\"]}".getBytes(UTF_8));
    RunResult result =
        request(pipeline(body)).stdin(stdin).input("n", "1").input("code", "007").run();

    assertEquals(Map.of("n", 1L, "tone", "dry"), result.output());
    assertEquals(List.of("007 [\"a\",\"b\"] b me warm Oslo"), prompts());
    assertEquals(1.0, lastRequest().body().get("temperature"));
    assertHolds("missing required input: n, code, tags\n", run(body).error());
    RunRequest wrong =
        request(pipeline(body)).input("n", "x").input("code", "").input("tags", "[]");
    assertHolds("invalid input \"n\"", wrong.run().error());
  }

  @Test
  void extractionIsCheckedAndTheModelMayMendIt() {
    String body =
        """
        steps: [{name: bill, action: ai, prompt: read, output_schema: {total: number}}]
        output: "{{ bill.data.total }}"
        """;
    CannedReply wrong = CannedReply.call("submit_result", "{\"total\": \"five\"}");
    server.then(wrong, CannedReply.call("submit_result", "{\"total\": 5.5}"));
    assertEquals(5.5, run(body).output());
    assertEquals("required", lastRequest().body().get("tool_choice"));

    server.otherwise(request -> wrong);
    assertHolds("does not fit output_schema", run(body).error());
    assertEquals(7L, mocked(pipeline(body), "bill: {result: {total: 7}}").run().output());
  }

  @Test
  void listsCanBeExtracted() {
    server.then(CannedReply.call("submit_result", "{\"data\": [\"a\"]}"));
    String body =
        """
        steps: [{name: tags, action: ai, prompt: p, output_schema: {type: array, items: {type: string}}}]
        output: "{{ tags.data }}"
        """;
    assertEquals(List.of("a"), run(body).output());
  }

  @Test
  void codeGetsItsInputAsDataAndItsSecretsStayOutOfTheStore() throws IOException {
    env.put("VAULT", "open-sesame-42");
    String hostile = "`${process.exit(9)}`\"); }; // {{ input.text }} \u2028世";
    String body =
        """
        input: {text: string}
        secrets: [VAULT]
        steps:
          - name: js
            action: code
            input: {text: "{{ input.text }}"}
            outputs: [text, header]
            run: |
              console.log("using", secrets.VAULT)
              await (await import("node:fs/promises")).writeFile("note.txt", "noted")
              return { text: input.text, header: `Bearer ${env.VAULT}`, extra: 1 }
        output: {all: "{{ js }}", note: "{{ js['note.txt'] }}"}
        """;
    RunResult result = request(pipeline(body)).input("text", hostile).run();

    assertEquals(
        Map.of("all", Map.of("text", hostile, "header", "Bearer open-sesame-42"), "note", "noted"),
        result.output());
    assertHolds("using ***", events);
    assertFalse(filesUnder(folder.resolve(".flowsight")).toString().contains("open-sesame-42"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "throw new Error('no luck') | 10 | Error: no luck",
        "return { n: 1 +* 2 }       | 10 | SyntaxError: Unexpected token '*'",
        "return { m: 1 }            | 8  | the code did not return \"n\"",
        "process.exit(4)            | 8  | the code ended without returning (exit code 4)",
        "return { n: 1n }           | 8  | TypeError: Do not know how to serialize a BigInt"
      })
  void codeFaultsPointAtTheirLine(String code, int line, String message) {
    RunResult result =
        run(
            """
            steps:
              - name: js
                action: code
                outputs: [n]
                run: |
                  const fine = 1
                  %s
            """
                .formatted(code));
    assertEquals(message, result.error());
    assertEquals(line, result.outcome().failure().place().line());
  }

  @Test
  void withMocksCodeComputesButCannotReachOutside() {
    String body =
        """
        steps:
          - {name: sum, action: code, outputs: [n], run: "return { n: 1 + 2 }"}
          - {name: web, action: code, outputs: [page], run: "return { page: await fetch('%s') }"}
        output: {n: "{{ sum.n }}", title: "{{ web.page.title }}"}
        """
            .formatted(server.url());
    assertEquals(
        Map.of("n", 3L, "title", "mock title"), request(pipeline(body)).mock(true).run().output());
    assertHolds("it needs fetch", warnings());
  }

  @Test
  void approvalOpensTheGateAndWritesItsFiles() throws IOException {
    RunResult result =
        request(pipeline(GATED.formatted("")))
            .attach(People.class, answering("approve|nice"))
            .run();

    assertEquals("Send?\n  to: Ada", questions.get(0).text());
    assertEquals(
        Map.of(
            "check/response.json", "{\"approved\":true,\"feedback\":\"nice\"}",
            "check/approved.txt", "true",
            "send/result.md", "re: go",
            "log/result.md", "re: re: go"),
        filesUnder(Path.of(result.toValue().get("workspace").toString())));
  }

  @Test
  void silenceRejectsAndTheSkipSpreads() {
    RunResult result =
        request(pipeline(GATED.formatted(", timeout: 0.05")))
            .attach(People.class, answering())
            .run();
    assertEquals(
        Map.of("check", "completed", "send", "skipped", "log", "skipped"), result.statuses());
    assertEquals(
        Json.object("response", "{\"approved\":false,\"feedback\":\"\"}", "log", null),
        result.output());
  }

  @Test
  void nobodyAnswersForThePersonButTheMockFile() {
    String gated = pipeline(GATED.formatted(""));
    assertHolds("requires an interactive terminal", request(gated).run().error());
    assertEquals("skipped", mocked(gated, "check: {answer: false}").run().statuses().get("send"));
  }

  @Test
  void laterStepsWaitForAnApprovalThatTheyDoNotName() {
    String body =
        """
        steps:
          - {name: ask, action: human/approve, message: Ship it?}
          - {name: ship, action: ai, prompt: go}
        """;
    mocked(pipeline(body), "ask: {answer: false, delay: 100ms}").run();
    assertEquals(
        List.of("step_start ask", "step_end ask", "step_start ship", "step_end ship"),
        events.stream()
            .filter(event -> List.of("step_start", "step_end").contains(event.type()))
            .map(event -> event.type() + " " + event.stepId())
            .toList());
  }

  @Test
  void aSkippedApprovalHoldsNothingAndAFailedOneHoldsAll() {
    String body =
        """
        on_error: continue
        steps:
          - {name: risk, action: ai, prompt: p}
          - {name: ask, action: human/approve, message: m, when: {file: "{{ risk.text }}", value: high}}
          - {name: ship, action: ai, prompt: go}
        """;
    assertEquals(
        Map.of("risk", "completed", "ask", "skipped", "ship", "completed"),
        mocked(pipeline(body), "risk: {output: low}").run().statuses());
    assertEquals(
        Map.of("risk", "failed", "ask", "skipped", "ship", "skipped"),
        mocked(pipeline(body), "risk: {error: down}").run().statuses());
  }

  @Test
  void formatsTakePrivateNamesAndAMisfitNamesItsField() {
    String pipeline =
        pipeline(
            """
            steps:
              - name: extract
                action: ai
                prompt: Name the host and its owner.
                output_schema:
                  type: object
                  properties:
                    host: {type: string, format: hostname}
                    owner: {type: string, format: email}
            """);
    String mock = "extract: {result: {host: api.svc.cluster.local, owner: %s}}";
    assertEquals("", mocked(pipeline, mock.formatted("ada@corp.internal")).run().error());
    assertEquals("", request(pipeline).mock(true).run().error());
    assertHolds(
        "owner: \"ada\" is not a valid email",
        mocked(pipeline, mock.formatted("ada")).run().error());
  }

  @Test
  void severalChoicesAreAJsonListAndAnInputTimeoutFails() {
    String pipeline =
        pipeline(
            """
            steps: [{name: pick, action: human/input, message: Who?, choices: [a, b, c], multi: true}]
            output: "{{ pick['value.txt'] }}"
            """);
    assertEquals(
        "[\"a\",\"c\"]", request(pipeline).attach(People.class, answering("a|c")).run().output());
    assertHolds("must be among", mocked(pipeline, "pick: {answer: [d]}").run().error());
    assertHolds("before the timeout", mocked(pipeline, "pick: {timeout: true}").run().error());
  }

  @Test
  void stopCancelsTheRestAndContinueSkipsOnlyDependents() {
    String steps =
        """
        steps:
          - {name: bad, action: ai, prompt: p}
          - {name: after, action: ai, prompt: "{{ bad.text }}"}
          - {name: apart, action: ai, prompt: p}
        """;
    assertEquals(
        Map.of("bad", "failed", "after", "cancelled", "apart", "cancelled"),
        mocked(pipeline(steps), "{bad: {error: down}, apart: {delay: 10m}}").run().statuses());

    RunResult result = mocked(pipeline("on_error: continue\n" + steps), "bad: {error: down}").run();
    assertEquals(
        Map.of("bad", "failed", "after", "skipped", "apart", "completed"), result.statuses());
    assertEquals(RunResult.FAILED, result.exitCode());
  }

  @Test
  void configSetsAttemptsAndTimeouts() {
    CannedReply busy = CannedReply.error(529, "busy").header("retry-after", "0");
    server.then(busy, busy, CannedReply.text("ok"), CannedReply.stalled());
    String step = "steps: [{name: a, action: ai, prompt: p, config: {%s}}]\n";
    assertHolds("HTTP 529: busy", run(step.formatted("")).error());
    assertEquals(0, run(step.formatted("max_attempts: 2")).exitCode());
    assertEquals("timed out after 200ms", run(step.formatted("timeout: 200ms")).error());
  }

  @Test
  void actionsWithUnknownKeysAreRefusedByName() {
    RunResult result = run("steps: [{name: a, action: ai, prompt: p}, {name: b, action: loop}]\n");
    assertEquals(RunResult.REFUSED, result.exitCode());
    assertHolds("the action \"loop\" cannot be run", result.error());
    assertEquals(List.of(), server.requests());
  }

  @Test
  void textAndListsHaveALengthAndAMisspeltInputIsNamed() {
    String body =
        """
      input: {topic: {type: string, default: cats}, tags: {type: array, default: [a, b]}}
      steps: [{name: a, action: ai, prompt: "{{ input.topic.length }} {{ input.tags.length }}"}]
      """;
    assertEquals(0, request(pipeline(body)).input("topci", "dogs").run().exitCode());
    assertEquals(List.of("4 2"), prompts());
    assertHolds("no input named \"topci\"; did you mean \"topic\"?", warnings());
  }
}
