package dev.flowsight.corpus.check;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.pipe;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.corpus.Flowsight.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  static final String CLEAN =
      "name: ship\nsteps:\n  - id: build\n  - id: ship\n    dependsOn: [build]\n";
  static final String TYPO = CLEAN.replace("[build]", "[biuld]");

  @TempDir Path folder;

  /** Each file of a JSON report with its codes. */
  static List<String> codes(Result result) {
    List<String> files = new ArrayList<>();
    for (JsonElement file : result.json().getAsJsonArray("files")) {
      StringBuilder line = new StringBuilder(file.getAsJsonObject().get("path").getAsString());
      for (JsonElement found : file.getAsJsonObject().getAsJsonArray("diagnostics")) {
        line.append(' ').append(found.getAsJsonObject().get("code").getAsString());
      }
      files.add(line.toString());
    }
    return files;
  }

  @Test
  void textShowsTheFaultInItsLine() {
    write(folder, "ship.yaml", TYPO);
    assertEquals(
        new Result(
            1,
            """
        error[unknown-step]: no step is named "biuld"; did you mean "build"?
          --> ship.yaml:5:17
           |
         5 |     dependsOn: [biuld]
           |                 ^^^^^

        """,
            "1 error in 1 file; --fix can mend 1\n"),
        call(folder, "check", "ship.yaml"));
  }

  @Test
  void aFixIsShownUnlessTheMessageHasAskedForIt() {
    write(folder, "flow.yaml", "steps: []\noutput: {$from: {workflow: ipnut}}\n");
    String out = call(folder, "check", "--dialect", "stepflow", "flow.yaml").out();
    assertTrue(
        out.contains("\"ipnut\" is not \"input\"\n") && out.contains("= fix: Change to \"input\""),
        out);
  }

  @Test
  void relatedPlacesAreShownToo() {
    write(folder, "ship.yaml", CLEAN + "  - id: build\n");
    assertEquals(
        """
        error[duplicate-name]: another step is already named "build"
          --> ship.yaml:6:9
           |
         3 |   - id: build
           |         ----- first declared here
        ...
         6 |   - id: build
           |         ^^^^^

        """,
        call(folder, "validate", "ship.yaml").out());
  }

  @Test
  void jsonKeepsItsContract() {
    write(folder, "ship.yaml", TYPO);
    write(folder, "other.yaml", "services: {}\n");
    Result result = call(folder, "check", "--format", "json", "./ship.yaml", "other.yaml");
    assertEquals(
        JsonParser.parseString(
            """
        {"files": [
          {"path": "./ship.yaml", "dialect": "zenflow", "diagnostics": [
            {"code": "unknown-step", "severity": "error",
             "message": "no step is named \\"biuld\\"; did you mean \\"build\\"?",
             "line": 5, "column": 17, "endLine": 5, "endColumn": 22,
             "fixes": [{"title": "Change to \\"build\\"", "certain": true, "edits": [
               {"text": "build", "line": 5, "column": 17, "endLine": 5, "endColumn": 22}]}]}]},
          {"path": "other.yaml", "dialect": null, "diagnostics": []}]}
        """),
        result.json());
    assertTrue(result.err().startsWith("note: skipped other.yaml"), result.err());
  }

  @Test
  void columnsCountCharacters() {
    write(
        folder,
        "one.json",
        "{\"name\": \"😀\", \"steps\": [{\"id\": \"a\", \"dependsOn\": [\"😀\", \"c\"]}]}");
    List<String> lines = call(folder, "check", "--format", "github").out().lines().toList();
    assertEquals(
        List.of("col=52,endColumn=53", "col=57,endColumn=58"),
        lines.stream().map(line -> line.replaceAll(".*,(col=.*),title.*", "$1")).toList());
  }

  @Test
  void sarifHasRulesAndFixes() {
    write(folder, "my flows/ship.yaml", TYPO);
    JsonObject run =
        call(folder, "check", "--format", "sarif")
            .json()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject();
    assertEquals(
        "unknown-step",
        run.getAsJsonObject("tool")
            .getAsJsonObject("driver")
            .getAsJsonArray("rules")
            .get(0)
            .getAsJsonObject()
            .get("id")
            .getAsString());
    assertEquals(
        JsonParser.parseString(
            """
        [{"description": {"text": "Change to \\"build\\""}, "artifactChanges": [{
          "artifactLocation": {"uri": "my%20flows/ship.yaml"},
          "replacements": [{"insertedContent": {"text": "build"},
            "deletedRegion": {"startLine": 5, "startColumn": 17, "endLine": 5, "endColumn": 22}}]}]}]
        """),
        run.getAsJsonArray("results").get(0).getAsJsonObject().get("fixes"));
  }

  @Test
  void usersTextStaysText() {
    write(folder, "a,b\n::error::.yaml", CLEAN.replace("[build]", "[\"x%0A\\n::stop\\e[2J\"]"));
    List<String> lines = call(folder, "check", "--format", "github").out().lines().toList();
    assertEquals(1, lines.size());
    assertTrue(
        lines.get(0).startsWith("::error file=a%2Cb%0A%3A%3Aerror%3A%3A.yaml,line=5,"),
        lines.get(0));
    assertTrue(lines.get(0).contains("x%250A"), lines.get(0));
    String text = call(folder, "check").out();
    assertFalse(text.contains("\033") || text.contains("\n::"), text);
  }

  @Test
  void foldersHonourGitignoreAndSkipOtherFiles() throws IOException {
    write(folder, ".git/info/exclude", "mine.yaml\n");
    write(folder, ".gitignore", "build/\n*.old.yaml\n!keep.old.yaml\n/flows/top.yaml\n");
    for (String name :
        List.of(
            "a.YML",
            "build/b.yaml",
            "c.old.yaml",
            "keep.old.yaml",
            "top.yaml",
            "deep/top.yaml",
            "mine.yaml")) {
      write(folder, "flows/" + name, CLEAN);
    }
    write(folder, "flows/compose.yaml", "services: [\n");
    Files.createSymbolicLink(folder.resolve("flows/loop"), folder);
    assertEquals(
        List.of("flows/a.YML", "flows/deep/top.yaml", "flows/keep.old.yaml"),
        codes(call(folder, "check", "--format", "json", "flows")));
  }

  @Test
  void theCopyThatARunKeepsIsNotChecked() {
    write(folder, "writer.md", "---\n---\nYou write.\n");
    write(
        folder,
        "note.yaml",
        "name: note\nagents: {w: {file: writer.md}}\nsteps: [{id: a, agent: w, prompt: Go.}]\n");
    assertEquals(0, call(folder, "run", "note.yaml", "--mock", "--audit-dir", "audit").exit());
    assertTrue(Files.isDirectory(folder.resolve("audit")));
    assertEquals(
        List.of("note.yaml", "writer.md"), codes(call(folder, "check", "--format", "json")));
  }

  @Test
  void warningsFailOnlyOnRequest() {
    write(folder, "ship.yaml", "# flowsight: ignore-file unknown-key\n" + CLEAN);
    assertEquals(0, call(folder, "check", "ship.yaml").exit());
    assertEquals(1, call(folder, "check", "--fail-on", "warning", "ship.yaml").exit());
  }

  @Test
  void stdinIsChecked() {
    assertEquals(
        List.of("- unknown-step"), codes(pipe(folder, TYPO, "check", "--format", "json", "-")));
    assertEquals(CLEAN, pipe(folder, TYPO, "check", "--fix", "-").out());
  }

  @Test
  void anUnreadablePathDoesNotHideTheOthers() {
    write(folder, "ship.yaml", TYPO);
    Result result = call(folder, "check", "gone.yaml", "/dev/zero", "ship.yaml");
    assertEquals(2, result.exit());
    assertTrue(result.out().contains("unknown-step"));
    assertTrue(
        result
            .err()
            .startsWith(
                """
        flowsight: cannot read gone.yaml: no such file
        flowsight: cannot read /dev/zero: it is a device or a pipe, not a regular file
        """),
        result.err());
  }

  @Test
  void badUsageIsOneLine() {
    assertEquals(
        new Result(2, "", "flowsight: no command is named \"chekc\"; did you mean \"check\"?\n"),
        call(folder, "chekc"));
    for (String option : List.of("--format=xml", "--dialect=argo", "--frobnicate")) {
      Result result = call(folder, "check", option);
      assertEquals(2, result.exit());
      assertEquals(1, result.err().lines().count(), result.err());
    }
  }

  @Test
  void fixKeepsEncodingLineEndsCommentsAndLinks() throws IOException {
    String before =
        "\uFEFF# día\n" + TYPO.replace("dependsOn", "depends_on").replace("]", "]  # after");
    Path file =
        Files.write(
            folder.resolve("real.txt"),
            before.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE));
    Path link = Files.createSymbolicLink(folder.resolve("ship.yaml"), file);
    assertEquals(0, call(folder, "check", "--dialect", "zenflow", "--fix", "ship.yaml").exit());
    String after = "\uFEFF# día\n" + CLEAN.replace("]", "]  # after");
    assertArrayEquals(
        after.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE), Files.readAllBytes(file));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("no faults in 1 file\n", call(folder, "check", "--fix", "ship.yaml").err());
  }

  @Test
  void diffChangesNothing() throws IOException {
    Path file = write(folder, "ship.yaml", TYPO);
    Result result = call(folder, "check", "--diff", "ship.yaml");
    assertEquals(
        """
        --- ship.yaml
        +++ ship.yaml
        @@ -2,4 +2,4 @@
         steps:
           - id: build
           - id: ship
        -    dependsOn: [biuld]
        +    dependsOn: [build]
        """,
        result.out());
    assertEquals(1, result.exit());
    assertEquals(TYPO, Files.readString(file));
  }

  @Test
  void explainShowsAPage() {
    assertTrue(
        call(folder, "explain", "unknown-step")
            .out()
            .startsWith("unknown-step: A reference names a step"));
    assertTrue(
        call(folder, "explain", "unknown-setp").err().contains("did you mean \"unknown-step\"?"));
  }

  @Test
  void anInputFileNeedsAWorkflow() {
    write(folder, "data.yaml", "n: 1\n");
    Result result = call(folder, "check", "--input-file", "data.yaml", "data.yaml");
    assertEquals(2, result.exit());
    assertTrue(
        result.err().endsWith("flowsight: cannot check data.yaml: data.yaml is not a workflow\n"),
        result::err);
  }
}
