package dev.flowsight.corpus.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestCommandTest {
  private static final String FLOW =
      """
      output: {a: {$input: a}, list: [1, 2]}
      test:
        cases:
          - name: part of it
            input: {a: 1}
            output: {outcome: success, result: {a: 1}}
          - name: <wrong> & "odd"
            input: {a: 1.0}
            output: {outcome: success, result: {a: 1, list: [1, 3], b: x}}
          - name: fails
            input: {}
            output: {outcome: success, result: 1}
      """;

  @TempDir Path folder;

  @Test
  void showsEachDifferenceAndWritesJunit() throws Exception {
    Flowsight.write(folder, "flow.yaml", FLOW);
    Flowsight.Result result = Flowsight.run(folder, "test", "--junit", "out/report.xml");
    assertEquals(
        """
        ok   flow.yaml:4: part of it
        FAIL flow.yaml:7: <wrong> & "odd"
               result.a: expected 1, got 1.0
               result.list[1]: expected 3, got 2
               result.b: expected "x", but it is missing
        FAIL flow.yaml:10: fails
               outcome: expected "success", got "failed"
               it failed: flow.yaml:1:22: Input path $.a not found: the input has no field "a"
        1 passed, 2 failed
        """,
        result.out());
    assertEquals(1, result.exit());
    var report =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("out/report.xml").toFile());
    assertEquals("2", report.getDocumentElement().getAttribute("failures"));
    assertEquals(
        "<wrong> & \"odd\"",
        report
            .getElementsByTagName("testcase")
            .item(1)
            .getAttributes()
            .getNamedItem("name")
            .getNodeValue());
    assertFalse(Files.exists(folder.resolve(".flowsight")));
  }

  @Test
  void caseChoosesByName() {
    Flowsight.write(folder, "flow.yaml", FLOW);
    assertTrue(
        Flowsight.call(folder, "test", "flow.yaml", "--case", "part of it")
            .out()
            .endsWith("1 passed, 0 failed\n"));
    Flowsight.Result unknown = Flowsight.call(folder, "test", "--case", "fials");
    assertEquals(2, unknown.exit());
    assertTrue(unknown.err().contains("did you mean \"fails\"?"), unknown.err());
  }

  @Test
  void anOldFlowMustMatchWhole() {
    Flowsight.write(
        folder,
        "flow.yaml",
        FLOW.replace("{$input: a}", "{$from: {workflow: input}, path: a}") + "steps: []\n");
    assertTrue(
        Flowsight.call(folder, "test", "--case", "part of it")
            .out()
            .contains("result.list: not expected, got [1,2]"));
  }

  @Test
  void aMistakeInATestFileIsRefusedAtItsPlace() {
    Flowsight.write(folder, "flow.yaml", "output: {$input: $}\n");
    Flowsight.write(folder, "flow.test.yaml", "cases:\n  - name: a\n    expect: {outptu: 1}\n");
    Flowsight.Result result = Flowsight.call(folder, "test");
    assertEquals(2, result.exit());
    assertTrue(
        result
            .err()
            .contains(
                "flow.test.yaml:3:14: \"expect\" has no key \"outptu\"; did you mean \"output\"?"),
        result.err());
  }

  @Test
  void theExamplesPass() {
    Flowsight.Result result = Flowsight.call(Flowsight.ROOT, "test", "examples/stepflow");
    assertTrue(result.out().endsWith("\n3 passed, 0 failed\n"), result.out());
  }

  @Test
  void casesThatCannotBeReadDoNotPassForNone() {
    Flowsight.write(folder, "flow.yaml", "output: {$input: $}\ntest:\n  - {name: a, input: 1}\n");
    Flowsight.Result result = Flowsight.call(folder, "test");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("expected a mapping, found a list"), result.err());
  }

  @Test
  void anErrorInTheTestsOwnConfigStopsTheTestsAndNoRun() {
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        steps: [{id: a, component: /builtin/noop, input: 1}]
        output: {$step: a}
        test:
          config:
            plugins: {b: {type: builtin}, py: {type: grpc}}
            routes: {/builtin: [{plugin: b}]}
          cases: [{name: one, input: {}, output: {outcome: success, result: 1}}]
        """);
    Flowsight.Result tested = Flowsight.call(folder, "test", "flow.yaml");
    assertTrue(
        tested.exit() != 0
            && (tested.out() + tested.err()).contains("the key \"queueName\" is missing"),
        tested.toString());
    assertEquals(0, Flowsight.call(folder, "run", "flow.yaml").exit());
  }
}
