package dev.flowsight.runner.zenflow.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.zenflow.Rig;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected statuses are zenflow v0.1.5's. */
class CelRunTest extends Rig {
  private static final String SCAN =
      """
      agents:
        giver: {description: Gives data., resultSchema: {type: object}}
      steps:
        - {id: scan, agent: giver}
      """;

  private RunRequest afterScan(String key) {
    server.then(
        submit(
            """
            {"name": "a", "n": 3, "scores": [0.9, 0.1], "none": [], "deep": false}"""));
    return request(SCAN + "  - {id: next, dependsOn: [scan], " + key + "}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          steps.scan.result.name == 'a' || 'a.go'.matches('*.go') ~> completed
          steps.scan.result.name == 'b' || 'a.go'.matches('*.go') ~> failed
          string(steps.scan.result['n']) == '3' ~> failed
          string(steps.scan.result.n) == '3' ~> completed
          string(steps.scan.result['name']) == 'a' ~> completed
          steps.scan.result.scores.exists(s, s * 100.0 >= 70) ~> completed
          double(size(steps.scan.result.scores.filter(s, s > 0.5))) / 2.0 < 1 ~> completed
          """)
  void aConditionEndsAsUpstream(String condition, String status) {
    assertEquals(
        status, afterScan("condition: " + Json.compact(condition)).run().statuses().get("next"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          result.deep ? result.scores : [] ~> 0
          result.none + ['README.md'] ~> 1
          """)
  void aBuiltListFailsALoopUnlessAsDocumented(String list, int items) {
    String loop = "loop: {forEach: " + Json.compact(list) + "}";
    assertEquals(0, afterScan(loop).asDocumented(true).run().exitCode());
    assertEquals(1 + items, prompts().size());
    RunResult result = afterScan(loop).run();
    assertEquals(1, result.exitCode());
    assertTrue(result.error().startsWith("zenflow cannot loop over a list"), result.error());
  }

  @Test
  void aSumOfTwoListsWithItemsCanBeLoopedOver() {
    assertEquals(0, afterScan("loop: {forEach: \"result.scores + [1]\"}").run().exitCode());
    assertEquals(4, prompts().size());
  }

  @Test
  void theFirstValidResultOfAReplyCounts() {
    server.then(
        submit("{}")
            .andCall("submit_result", "{\"done\": true, \"n\": 1}")
            .andCall("submit_result", "{\"done\": true, \"n\": 2}"));
    request(JUDGE + "steps: [{id: scan, agent: judge}, {id: next, dependsOn: [scan]}]").run();
    assertTrue(prompts().get(1).contains("{\"done\":true,\"n\":1}"), prompts().get(1));
  }

  @Test
  void aToolsKeysKeepTheirCaseInJson() throws IOException {
    write(
        "flow.json",
        """
        {"name": "case", "steps": [{"id": "save", "tool": "write", "toolInput":
          {"path": "out.txt", "content": "$'lower'", "Content": "$'upper'"}}]}
        """);
    RunResult result =
        RunRequest.of(folder.resolve("flow.json"))
            .directory(folder)
            .environment(server.env())
            .model("compat/test")
            .quiet(true)
            .stored(false)
            .flag("--yolo")
            .run();
    assertEquals(0, result.exitCode(), result.error());
    assertEquals("lower", Files.readString(folder.resolve("out.txt")));
  }
}
