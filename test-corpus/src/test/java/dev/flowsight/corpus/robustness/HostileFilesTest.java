package dev.flowsight.corpus.robustness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.corpus.ServerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** With a small heap, each file gets a refusal or a finding, and the files after it are checked. */
class HostileFilesTest {
  private static final String ZENFLOW = "name: x\nsteps:\n  - id: a\n    instructions: Go.\n";

  @TempDir static Path folder;

  /** Words that each file's findings must hold. */
  private static final Map<String, String> EXPECTED = new TreeMap<>();

  @BeforeAll
  static void writeFiles() throws Exception {
    class Hostile {
      void add(String name, String text, String answer) {
        Flowsight.write(folder, name + ".yaml", text);
        EXPECTED.put(name + ".yaml", answer);
      }
    }
    var files = new Hostile();
    String arcaflow = Samples.BY_DIALECT.get("arcaflow");
    String stepflow = "name: x\nsteps: [{id: a, component: /builtin/noop}]\noutput: {$step: a}\n";
    files.add("deep-flow", ZENFLOW + "options: " + "[".repeat(50_000), "nested");
    files.add("deep-block", ZENFLOW + "options:\n" + "- ".repeat(50_000) + "x\n", "nested");
    files.add(
        "deep-cel",
        ZENFLOW + "    condition: '" + "(".repeat(49_000) + "true" + ")".repeat(49_000) + "'\n",
        "nest");
    files.add(
        "deep-arcaflow",
        arcaflow.replace(
            "$.steps.biuld.outputs.success", "(".repeat(50_000) + "1" + ")".repeat(50_000)),
        "levels");
    files.add(
        "long-arcaflow",
        arcaflow.replace("$.steps.biuld.outputs.success", "1 + ".repeat(50_000) + "1"),
        "expression");
    StringBuilder bomb = new StringBuilder(stepflow + "metadata:\n  a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("  a%d: &a%d [*a%d, *a%d, *a%d]\n".formatted(i, i, i - 1, i - 1, i - 1));
    }
    files.add("bomb", bomb.toString(), "alias");
    files.add("self-alias", stepflow + "metadata: &a {b: *a}\n", "alias");
    files.add(
        "include-cycle",
        "name: x\nsteps: [{id: a, include: include-cycle.yaml}]\n",
        "recursive-include");
    files.add("include-device", "name: x\nsteps: [{id: a, include: device.yaml}]\n", "device.yaml");
    files.add("include-pipe", "name: x\nsteps: [{id: a, instructions: '@pipe.md'}]\n", "pipe");
    files.add("include-link-loop", "name: x\nsteps: [{id: a, include: loop.yaml}]\n", "loop.yaml");
    files.add(
        "foreach-device",
        arcaflow.replace(
            "steps:\n", "steps:\n  each: {kind: foreach, workflow: /dev/zero, items: []}\n"),
        "device");
    String withSchema =
        stepflow
            + "schemas: {properties: {input: %s}}\nexamples: [{name: e, input: %s}]\nextra: 1\n";
    files.add(
        "ref-cycle", withSchema.formatted("{$ref: '#/properties/input'}", "1"), "circular-ref");
    files.add(
        "backtracking",
        withSchema.formatted("{type: string, pattern: '^(a+)+$'}", "a".repeat(50_000) + "b"),
        "match");
    files.add(
        "pattern-bomb",
        withSchema.formatted("{type: string, pattern: '((((a{1000}){1000}){1000}){1000})'}", "b"),
        "extra");
    files.add("conflict", ZENFLOW + "<<<<<<< HEAD\n=======\n>>>>>>> other\n", "merge-conflict");
    files.add("zz-last", Samples.BY_DIALECT.get("zenflow"), "biuld");
    Files.createSymbolicLink(folder.resolve("device.yaml"), Path.of("/dev/zero"));
    Files.createSymbolicLink(folder.resolve("loop.yaml"), Path.of("loop.yaml"));
    assertEquals(
        0, new ProcessBuilder("mkfifo", folder.resolve("pipe.md").toString()).start().waitFor());
    try (var huge = new java.io.RandomAccessFile(folder.resolve("huge.yaml").toFile(), "rw")) {
      huge.writeBytes(ZENFLOW);
      huge.setLength(200_000_000);
    }
  }

  private static ProcessBuilder withSmallHeap(String... args) {
    ProcessBuilder builder = Flowsight.process(folder, args);
    builder.environment().put("FLOWSIGHT_JAVA_OPTS", "-Xmx256m");
    return builder;
  }

  @TestFactory
  Stream<DynamicTest> inTheServer() throws Exception {
    ServerProcess editor = new ServerProcess(withSmallHeap("lsp"), folder);
    String huge = editor.open("huge.yaml", ZENFLOW + "# filler.\n".repeat(20_000_000));
    assertTrue(huge.contains("16 MB"), huge);
    Map<String, String> found = new HashMap<>();
    for (String name : EXPECTED.keySet()) {
      found.put(name, editor.open(name, Files.readString(folder.resolve(name))));
      String outline = editor.ask("documentSymbol", name);
      assertTrue(outline.contains("\"result\":"), outline);
    }
    editor.quit();
    return eachHasItsAnswer(found);
  }

  @TestFactory
  Stream<DynamicTest> inCheck() {
    Flowsight.Result result =
        Flowsight.run(
            withSmallHeap("check", "--format", "json", ".", "huge.yaml", "loop.yaml", "pipe.md"),
            "");
    assertEquals(
        """
        flowsight: cannot read huge.yaml: it is larger than the limit of 16 MB
        flowsight: cannot read loop.yaml: it is a link that leads nowhere, or to itself
        flowsight: cannot read pipe.md: it is a device or a pipe, not a regular file
        """,
        result.err());
    Map<String, String> found = new HashMap<>();
    result
        .json()
        .getAsJsonArray("files")
        .forEach(
            file ->
                found.put(
                    file.getAsJsonObject().get("path").getAsString(),
                    file.getAsJsonObject().get("diagnostics").toString()));
    return eachHasItsAnswer(found);
  }

  private static Stream<DynamicTest> eachHasItsAnswer(Map<String, String> found) {
    return EXPECTED.entrySet().stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getKey(),
                    () -> {
                      String diagnostics = found.getOrDefault(file.getKey(), "skipped");
                      assertTrue(
                          diagnostics.contains(file.getValue())
                              && !diagnostics.contains("internal-error")
                              && !diagnostics.contains("more memory"),
                          file.getKey() + ": " + diagnostics);
                    }));
  }
}
