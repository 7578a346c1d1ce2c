package dev.flowsight.corpus.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrateTest {
  private static final String OLD =
      """
      inputSchema: {type: object}
      steps:
        - id: keep # stays
          component: /builtin/put_blob
          input:
            data: {$from: {workflow: input}, path: text}
      output: {$from: {step: keep}, path: blob_id}
      """;

  @TempDir Path folder;

  private String text() throws Exception {
    return Files.readString(folder.resolve("flow.yaml"));
  }

  @Test
  void aMigratedFlowIsCleanAndGivesTheSameResult() throws Exception {
    Flowsight.write(folder, "flow.yaml", OLD);
    String before = Flowsight.call(folder, "run", "flow.yaml", "--input", "text=hi").out();
    assertEquals(0, Flowsight.call(folder, "check", "--fix").exit());
    assertTrue(
        Flowsight.call(folder, "check", "--migrate", "--diff")
            .out()
            .contains("+output: {$step: keep"));
    assertEquals(OLD, text());

    assertEquals(0, Flowsight.call(folder, "check", "--migrate", "--fail-on", "hint").exit());
    assertEquals(
        """
        schemas:
          properties:
            input: {type: object}
        steps:
          - id: keep # stays
            component: /builtin/put_blob
            input:
              blob_type: data
              data: {$input: text}
        output: {$step: keep, path: blob_id}
        """,
        text());
    assertTrue(before.contains("success"), before);
    assertEquals(before, Flowsight.call(folder, "run", "flow.yaml", "--input", "text=hi").out());
    assertEquals("", Flowsight.call(folder, "check", "--migrate", "--diff").out());
  }

  @Test
  void aFlowThatSkipsIsNamedAndLeftAlone() throws Exception {
    String skipping = OLD.replace("    input:", "    skipIf: false\n    input:");
    Flowsight.write(folder, "flow.yaml", skipping);
    String notes = Flowsight.call(folder, "check", "--migrate", "flow.yaml").err();
    assertTrue(notes.contains("cannot migrate flow.yaml: skipping and defaults"), notes);
    assertEquals(skipping, text());
  }

  @Test
  void theConfigMovesWithItsFlowsUnlessThatNeedsAChoice() throws Exception {
    String config =
        "plugins: {b: {type: builtin}}\nroutes: {'/builtin/{*component}': [{plugin: b}]}\n";
    String listing = config.replace("plugin: b", "plugin: b, componentDeny: [eval]");
    Flowsight.write(folder, "flow.yaml", OLD);
    Flowsight.write(folder, "stepflow-config.yml", config);
    Flowsight.write(folder, "other/stepflow-config.yml", listing);
    assertEquals("", Flowsight.call(folder, "check", "--fix", "--diff").out());

    String notes = Flowsight.call(folder, "check", "--migrate").err();
    assertEquals(
        config.replace("/{*component}", ""),
        Files.readString(folder.resolve("stepflow-config.yml")));
    assertEquals(listing, Files.readString(folder.resolve("other/stepflow-config.yml")));
    assertTrue(notes.contains("cannot migrate other/stepflow-config.yml: write the route"), notes);
    assertEquals(
        0,
        Flowsight.call(folder, "check", "--fail-on", "hint", "flow.yaml", "stepflow-config.yml")
            .exit());
  }
}
