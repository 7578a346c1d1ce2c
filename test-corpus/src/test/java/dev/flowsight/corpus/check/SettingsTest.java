package dev.flowsight.corpus.check;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.write;
import static dev.flowsight.corpus.check.CheckCommandTest.CLEAN;
import static dev.flowsight.corpus.check.CheckCommandTest.TYPO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  private List<String> check(String path) {
    return CheckCommandTest.codes(call(folder, "check", "--format", "json", path));
  }

  /** This text is format 1, as users store it. It must keep its meaning in every release. */
  @Test
  void formatOne() {
    write(
        folder,
        ".flowsight.yaml",
        """
        version: 1
        ignore: [vendor/, "*.draft.yaml", "!keep.draft.yaml"]
        dialects:
          "bare/*.yaml": zenflow
          "bare/not.yaml": none
        severity:
          unknown-step: warning
          duplicate-name: off
        as-documented: false
        """);
    for (String name :
        List.of("vendor/a.yaml", "b.draft.yaml", "keep.draft.yaml", "bare/not.yaml")) {
      write(folder, name, TYPO);
    }
    write(folder, "bare/c.yaml", "name: x\nsteps: [{id: a}, {id: a}]\n");
    assertEquals(List.of("bare/c.yaml", "keep.draft.yaml unknown-step"), check("."));
    assertEquals(0, call(folder, "check").exit());
    assertTrue(call(folder, "check", "vendor/a.yaml").err().contains("ignored by .flowsight.yaml"));
  }

  @Test
  void aMistakeInTheSettingsIsReportedUnasked() {
    write(
        folder,
        ".flowsight.yaml",
        "ignor: [x]\nseverity: {unknown-setp: off, unknown-key: loud}\nversion: 2\n");
    write(folder, "flows/ship.yaml", CLEAN);
    assertEquals(
        List.of(
            "flows/ship.yaml",
            ".flowsight.yaml unknown-key unknown-key invalid-value invalid-value"),
        check("flows/ship.yaml"));
  }

  @Test
  void commentsSilenceTheirLineOrTheNext() {
    write(
        folder,
        "same.yaml",
        TYPO.replace("]", "] # flowsight: ignore unknown-step -- comes later"));
    write(
        folder,
        "next.yaml",
        TYPO.replace("    dep", "    # flowsight: ignore unknown-step\n    dep"));
    write(folder, "file.yaml", TYPO + "# flowsight: ignore-file unknown-step\n");
    write(folder, "far.yaml", "# flowsight: ignore unknown-step\n" + TYPO);
    write(
        folder,
        "text.yaml",
        TYPO + "    instructions: |\n      # flowsight: ignore-file unknown-step\n");
    assertEquals(
        List.of(
            "far.yaml unused-ignore unknown-step",
            "file.yaml",
            "next.yaml",
            "same.yaml",
            "text.yaml unknown-step"),
        check("."));
  }

  @Test
  void aCommentNamesTheDialect() {
    write(folder, "bare.yaml", "# flowsight: dialect=zenflow\nsteps: [{id: a}]\n");
    write(folder, "none.yaml", "# flowsight: dialect=none\n" + TYPO);
    write(folder, "slip.yaml", "# flowsight: dialect=zenflwo\nsteps: [{id: a}]\n");
    assertEquals(List.of("bare.yaml missing-key", "slip.yaml invalid-comment"), check("."));
  }
}
