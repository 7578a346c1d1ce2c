package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ZenflowTest extends LanguageTest {
  @Override
  String project() {
    return """
        name: release
        includes:
          checks: parts/checks.yaml
        agents:
          tester:
            description: Runs the tests
            prompt: "@prompts/tester.md"
            tools: [bash]
            resultSchema:
              type: object
              required: [passed, log]
              properties:
                log: {type: string}
                passed: {type: boolean, description: Whether all passed}
        steps:
          - id: test
            agent: tester
            instructions: Test it.
          - id: ship
            dependsOn: [test]
            condition: "steps.test.result.passed && size(steps['test'].content) > 1 + 2"
            instructions: Ship it.
          - id: audit
            include: checks
          - id: polish
            loop:
              maxIterations: 3
              steps:
                - id: edit
                  instructions: Edit.
                - id: read
                  dependsOn: [edit]
                  instructions: Read.
        options:
          scheduler: round-robin
        //- parts/checks.yaml
        name: checks
        steps:
          - id: lint
            instructions: Lint.
        //- prompts/tester.md
        You test.
        """;
  }

  private static final String CONDITION =
      "\"steps.test.result.passed && size(steps['test'].content) > 1 + 2\"";

  @Test
  void completesKeysWithTheirIndentation() {
    completes("    include: checks\n", "    dep‸\n", "dependsOn", "    dependsOn: []\n");
    completes("    include: checks\n", "    ‸\n", "loop", "    loop:\n      \n");
    completes(
        "options:\n  scheduler: round-robin",
        "options: ‸",
        "scheduler",
        "options: \n  scheduler: \n");
    completes("options:", "  -‸\noptions:", "id", "  - id: \n");
    completes("options:", "  - ‸\noptions:", "id", "  - id: \n");
    completes(
        "    instructions: Ship", "    ins‸tr: Ship", "instructions", "    instructions: Ship");
    assertEquals("description", offers("description: Runs the tests", "‸").get(0));
  }

  @Test
  void completesValuesNamesAndFiles() {
    completes("round-robin", "‸", "least-busy", "scheduler: least-busy\n");
    completes(" round-robin", "‸", "least-busy", "scheduler: least-busy\n");
    completes("tools: [bash]", "tools: [bash, ‸]", "grep", "[bash, grep]");
    completes("agent: tester", "agent: ‸", "tester", "agent: tester\n");
    completes("include: checks", "include: ‸", "checks", "include: checks\n");
    completes("parts/checks.yaml", "parts/‸", "checks.yaml", "checks: parts/checks.yaml\n");
    completes("@prompts/tester.md", "@prompts/‸", "tester.md", "\"@prompts/tester.md\"");
  }

  @Test
  void completesCelInEveryScalarStyle() {
    completes(CONDITION, "‸", "steps", "condition: steps\n");
    completes(CONDITION, "steps.‸", "test", "condition: steps.test\n");
    completes(CONDITION, "'steps.test.‸'", "status", "'steps.test.status'");
    completes(CONDITION, "\"'😀' == steps.test.result.‸\"", "log", "result.log\"");
    completes(
        CONDITION, ">-\n      true &&\n      steps.test.result.pa‸", "passed", "result.passed\n");
    completes(
        CONDITION, "|\n      steps.test.content.sta‸", "startsWith", "content.startsWith()\n");
    completes(CONDITION, "si‸", "size", "condition: size()\n");
    completes(CONDITION, "steps.test.status == '‸'", "completed", "== 'completed'");
    try (Scene scene =
        new Scene(
            folder,
            project()
                .replace(CONDITION, "'steps.u‸'")
                .replace("id: test", "id: unit-test")
                .replace("[test]", "[unit-test]"))) {
      assertTrue(
          scene.accept("unit-test").contains("'steps[\"unit-test\"]'"), scene.accept("unit-test"));
    }
    assertTrue(offers(CONDITION, "\"size(steps.‸").contains("test"));
    assertEquals("passed", offers(CONDITION, "steps.test.result.‸").get(0));
  }

  @Test
  void leavesOutWhatIsOutOfScopeOrWouldCloseACycle() {
    assertEquals(
        List.of("audit", "polish"), offers("id: test\n", "id: test\n    dependsOn: [‸]\n"));
    assertEquals(List.of("edit"), offers("[edit]", "[‸]"));
    assertEquals(List.of("test"), offers(CONDITION, "steps.‸"));
  }

  @Test
  void hoverAndSignatureHelp() {
    hovers("result.pas‸sed", "passed: bool", "Whether all passed");
    hovers("si‸ze(", "size");
    hovers("1 ‸+ 2", "int", "3");
    hovers("agent: tes‸ter", "tester", "Runs the tests");
    hovers("maxIter‸ations", "maxIterations: integer");
    try (Scene scene = scene(CONDITION, "steps.test.content.startsWith(‸")) {
      assertTrue(scene.ask("signatureHelp").toString().contains("startsWith("));
    }
  }

  @Test
  void navigatesAndRenames() {
    navigates("id: ⟦test⟧", "[«test»]", "steps.«test».", "['«test»']");
    navigates("id: ⟦edit⟧", "[«edit»]");
    navigates("  ⟦tester⟧:", "agent: «tester»");
    navigates("  ⟦checks⟧:", "include: «checks»");
    navigates("⟦passed⟧: {", "[«passed»,", "result.«passed»");
    refusesRename("id: te‸st", "ship", "already named");
    refusesRename("id: te‸st", "Test", "Test");
    refusesRename("id: te‸st", "unit-test", "unit-test");
  }

  @Test
  void showsStructure() {
    colours("test:class", "size:function", "&&:operator", "1:number");
    mends("dependsOn: [test]", "dependsOn: [te‸ts]");
    try (Scene scene = new Scene(folder, project())) {
      assertTrue(scene.outline().endsWith("test ship audit polish[edit read]"), scene.outline());
      assertEquals(
          List.of(
              "parts/checks.yaml -> parts/checks.yaml", "prompts/tester.md -> prompts/tester.md"),
          scene.links());
    }
  }
}
