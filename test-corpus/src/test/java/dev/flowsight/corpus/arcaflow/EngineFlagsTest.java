package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.flowsight.corpus.Flowsight;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine's own command line. Each file says in the result which one it is. */
class EngineFlagsTest {
  private static final String HEAD =
      """
      version: v0.2.0
      input:
        root: In
        objects:
          In: {id: In, properties: {who: {type: {type_id: string}}}}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTwoFolders() {
    for (String place : List.of(".", "sub")) {
      Flowsight.write(
          folder,
          place + "/workflow.yaml",
          HEAD
              + """
          steps:
            job:
              plugin: {deployment_type: image, src: "lab/kit:1"}
              input: {}
          outputs:
            success: {file: "%s", who: !expr $.input.who, text: !expr $.steps.job.outputs.success.text}
          """
                  .formatted(place));
      Flowsight.write(folder, place + "/input.yaml", "who: '" + place + "'");
    }
    Flowsight.write(folder, "sub/config.yaml", "log: {level: info}");
    Flowsight.write(
        folder,
        "sub/loop.yaml",
        HEAD
            + """
        steps:
          each: {kind: foreach, workflow: workflow.yaml, items: [!expr $.input]}
        outputs:
          success: !expr $.steps.each.outputs.success.data[0]
        """);
  }

  private Flowsight.Result run(String words) {
    return Flowsight.call(folder, ("run -mock -json " + words).split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "--context sub --workflow workflow.yaml --input input.yaml,  sub, sub",
    "-context sub -input input.yaml -config config.yaml -debug,  sub, sub",
    "-context=sub -input=../input.yaml -config= -debug=false,    sub, .",
    "-input input.yaml,                                          .,   .",
    "-input sub/input.yaml --input who=-input,                   .,   -input",
    "-workflow sub/loop.yaml -input input.yaml,                  .,   .",
    "-context sub -workflow loop.yaml -input input.yaml,         sub, sub",
    "--context sub --workflow sub/loop.yaml --input who=a,       sub, a",
    "sub/loop.yaml --input input.yaml,                           sub, .",
    "workflow.yaml --context sub --input input.yaml,             .,   .",
    "loop.yaml --context sub --input who=a/b=c,                  sub, a/b=c"
  })
  void filesAreFoundAsTheFormOfTheCommandImplies(String words, String file, String who) {
    Flowsight.Result result = run(words);
    assertEquals(0, result.exit(), result.err());
    JsonObject output = result.json().getAsJsonObject("output");
    assertEquals(
        List.of(file, who),
        List.of(output.get("file").getAsString(), output.get("who").getAsString()));
  }

  @ParameterizedTest
  @CsvSource({
    "-context sub -input gone.yaml,              there is no file \"sub/gone.yaml\"",
    "-context sub -config gone.yaml,             cannot read sub/gone.yaml",
    "-context gone,                              there is no gone/workflow.yaml",
    "-input input.yaml -input sub/input.yaml,    the whole input is given twice",
    "-debug=maybe,                               takes no value but true or false"
  })
  void aMistakeIsNamed(String words, String message) {
    Flowsight.Result result = run(words);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains(message), result.err());
  }

  /** The text is that of engine 0.21.0. */
  @Test
  void getNamespacesPrintsTheEnginesTableAndStoresNoRun() {
    assertEquals(
        """
        OBJECT                   NAMESPACE  \s
        ClosedInfo                $.steps.each.closed.outputs.result
        DisabledMessageOutput     $.steps.each.disabled.outputs.output
        EnabledOutput             $.steps.each.enabling.outputs.resolved
        In                        $.steps.each.execute.inputs.items
        error                     $.steps.each.failed.outputs.error
        data                      $.steps.each.outputs.outputs.success
        """,
        Flowsight.call(
                folder,
                "run",
                "-mock",
                "-context",
                "sub",
                "-workflow",
                "loop.yaml",
                "-get-namespaces")
            .out());
    assertFalse(Files.exists(folder.resolve(".flowsight")));
  }
}
