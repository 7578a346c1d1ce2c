package dev.flowsight.typecheck.zenflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import dev.flowsight.typecheck.zenflow.expressions.CelFieldCheckTest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class EditingTest {
  private static List<String> inCondition(String text) {
    return Fixture.candidates("zenflow", CelFieldCheckTest.HEAD + "    condition: " + text + "\n");
  }

  @Test
  void completesPathsDownToTheLeaf() {
    assertEquals(Set.of("a", "unit-tests"), Set.copyOf(inCondition("steps.‸")));
    assertEquals(List.of("a", "unit-tests"), inCondition("\"steps['‸\""));
    assertEquals(List.of("content", "status", "result"), inCondition("steps.a.‸"));
    assertEquals(
        Set.of("n", "ok", "tags", "risk-level", "finds"),
        Set.copyOf(inCondition("size(steps.a.result.‸")));
    assertEquals(
        List.of("file"), inCondition(">-\n      steps.a.result.finds.exists(f,\n      f.‸"));
    assertEquals(
        List.of("size", "contains", "startsWith", "endsWith", "matches"),
        inCondition("steps.a.content.‸"));
    assertEquals(List.of("completed", "skipped"), inCondition("steps.a.status == '‸'"));
    assertTrue(inCondition("'‸'").containsAll(List.of("steps", "has", "size")));
    assertFalse(inCondition("true && it‸").contains("item"));
  }

  @Test
  void aHyphenatedNameTakesThePlaceOfTheDot() {
    Fixture fixture =
        new Fixture("zenflow", CelFieldCheckTest.HEAD + "    condition: steps.un‸.content != ''\n");
    Probe.Offer offer =
        fixture.probe().offers().stream()
            .filter(one -> one.candidates().stream().anyMatch(c -> c.label().equals("unit-tests")))
            .findFirst()
            .orElseThrow();
    String applied =
        Fixes.apply(
            fixture.text(), List.of(new Edit(offer.span(), offer.candidates().get(0).insert())));
    assertTrue(applied.contains("steps['unit-tests'].content"), applied);
    assertEquals(List.of(), fixture.analyze(applied).findings());
  }

  @Test
  void completesNamesAndFiles() {
    String head =
        "name: x\nagents: {w: {description: d, tools: [read]}}\nincludes: {pub: sub.yaml}\nsteps:\n  - id: a\n  - id: b\n  - {id: after, dependsOn: [z]}\n  - id: z\n    ";
    String files = "\n#- sub.yaml\nname: s\n#- prompts/go.md\nGo.\n";
    assertEquals(List.of("b"), Fixture.candidates("zenflow", head + "dependsOn: [a, x‸]"));
    assertEquals(List.of("w"), Fixture.candidates("zenflow", head + "agent: x‸"));
    assertEquals(
        List.of("bash", "read", "write", "glob", "grep"),
        Fixture.candidates("zenflow", head + "tool: r‸"));
    assertEquals(
        List.of("path", "content"),
        Fixture.candidates("zenflow", head + "tool: write\n    toolInput:\n      p‸: x"));
    assertEquals(
        Set.of("pub", "prompts/", "sub.yaml"),
        Set.copyOf(Fixture.candidates("zenflow", head + "include: p‸" + files)));
    assertEquals(
        List.of("go.md"),
        Fixture.candidates("zenflow", head + "instructions: \"@prompts/‸\"" + files));
  }

  @Test
  void describesAndHelpsWithCalls() {
    Probe field = probe("steps.a.result.‸n > 1");
    assertEquals("n: float", field.descriptions().get(0).heading());
    assertTrue(field.descriptions().get(0).doc().contains("The score."));
    assertEquals("Value: 6", probe("steps.a.result.n > 2 ‸* 3").descriptions().get(0).doc());
    Probe.Call call = probe("matches(steps.a.content, ‸)").call();
    assertEquals("matches(text, pattern) -> bool", call.signature());
    assertEquals(1, call.active());
  }

  private static Probe probe(String condition) {
    return new Fixture("zenflow", CelFieldCheckTest.HEAD + "    condition: " + condition + "\n")
        .probe();
  }

  @Test
  void referencesReachIntoIncludedFiles() {
    Fixture fixture =
        new Fixture(
            "zenflow",
            """
            name: x
            steps:
              - {id: a, include: sub.yaml}
              - id: b
                dependsOn: [a]
                condition: steps.a.result.v > 1 && steps.a.result.innerSteps['a.one'].content != ''
            #- sub.yaml
            name: sub
            agents: {s: {description: d, resultSchema: {properties: {v: {type: number}}}}}
            steps: [{id: one, agent: s}]
            """);
    Model model = fixture.analyze().model();
    assertEquals(
        List.of("FIELD v", "STEP one"),
        model.references().stream()
            .filter(reference -> reference.target().file().endsWith("sub.yaml"))
            .map(reference -> reference.target().kind() + " " + reference.span().of(fixture.text()))
            .toList());
    assertEquals(
        Set.of(Edge.Kind.DATA, Edge.Kind.CONDITION),
        model.edges().stream().map(Edge::kind).collect(Collectors.toSet()));
    assertEquals("a", model.inlays().get(0).span().of(fixture.text()));
  }

  @Test
  void anEditRechecksOnlyItsStepAndTheReadersOfItsType() {
    StringBuilder text = new StringBuilder(CelFieldCheckTest.HEAD);
    for (int i = 0; i < 1000; i++) {
      text.append(
          "  - {id: s%d, dependsOn: [z], condition: steps.z.content != 'v%d'}\n".formatted(i, i));
    }
    text.append("  - {id: reader, dependsOn: [a], condition: steps.a.result.ok}\n");
    Workspace workspace = Workspace.forEditing();
    Path file = Fixture.FOLDER.resolve("big.yaml");
    Function<String, Analysis> analyze =
        version ->
            workspace.analyze(
                new Overlay(Map.of(file, Content.of(version)), null), file, Request.DEFAULT);
    analyze.apply(text.toString());
    String edited = text.toString().replace("'v500'", "'edited'");
    assertEquals(1, analyze.apply(edited).checkedUnits());
    // The agent, the step that has it, and the step that reads that one.
    assertEquals(
        3,
        analyze.apply(edited.replace("ok: {type: boolean}", "ok: {type: string}")).checkedUnits());
  }
}
