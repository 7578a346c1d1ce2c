package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit costs the steps that it touches, counted and not timed. */
class WorkTest {
  @TempDir Path folder;

  /** A chain of steps, each of which reads the one before and holds the word "textN". */
  private static String chain(String dialect, int steps) {
    String[] form =
        switch (dialect) {
          case "arcaflow" ->
              new String[] {
                "version: v0.2.0\ninput: {root: I, objects: {I: {id: I, properties: {}}}}\n"
                    + "outputs: {success: !expr $.steps.s0.outputs.success}\nsteps:\n",
                "  s%1$d:\n    plugin: {deployment_type: image, src: w}\n    input:\n      a: text%1$d.\n",
                "      b: !expr $.steps.s%d.outputs.success\n"
              };
          case "stepflow" ->
              new String[] {
                "steps:\n",
                "  - id: s%1$d\n    component: /builtin/put_blob\n    input:\n      blob_type: data\n"
                    + "      data:\n        a: text%1$d.\n",
                "        b: {$step: s%d, path: blob_id}\n"
              };
          case "jigspec" ->
              new String[] {
                "pipeline:\n  name: n\n  steps:\n",
                "    - name: s%1$d\n      action: ai\n      prompt: |\n        text%1$d.\n",
                "        {{ s%d.text }}\n"
              };
          case "goflow" ->
              new String[] {
                "name: n\nagents: {w: {inline: {prompt: p}}}\nsteps:\n",
                "  - id: s%1$d\n    agent: w\n    prompt: |\n      text%1$d.\n",
                "      {{steps.s%1$d.output}}\n    depends_on: [s%1$d]\n"
              };
          default ->
              new String[] {
                "name: n\nsteps:\n",
                "  - id: s%1$d\n    instructions: text%1$d.\n",
                "    dependsOn: [s%1$d]\n    condition: steps.s%1$d.content != ''\n"
              };
        };
    StringBuilder text = new StringBuilder(form[0]);
    for (int i = 0; i < steps; i++) {
      text.append(form[1].formatted(i)).append(i == 0 ? "" : form[2].formatted(i - 1));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"arcaflow", "stepflow", "jigspec", "goflow", "zenflow"})
  void anEditInOneStepOfAThousandChecksThatStep(String dialect) {
    Path file = folder.resolve("a.yaml");
    Workspace workspace = Workspace.forEditing();
    Function<String, Analysis> check =
        text -> workspace.analyze(Overlay.of(file, text, null), file, Request.DEFAULT);
    String text = chain(dialect, 1000);
    Analysis first = check.apply(text);
    assertEquals(dialect, first.dialect());
    assertTrue(first.checkedUnits() >= 1000);
    assertEquals(0, check.apply("# moved down\n" + text).checkedUnits());
    assertEquals(1, check.apply(text.replace("text500.", "other words")).checkedUnits());
    // A step that is renamed takes its reader with it, and no other.
    int renamed = check.apply(text.replaceFirst("s500\\b", "other")).checkedUnits();
    assertTrue(renamed >= 1 && renamed <= 3, "checked " + renamed);
  }
}
