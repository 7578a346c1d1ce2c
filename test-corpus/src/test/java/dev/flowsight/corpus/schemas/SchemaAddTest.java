package dev.flowsight.corpus.schemas;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.pipe;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemaAddTest {
  /** As the Go SDK prints it: a label on the first line, and a blank line at the end. */
  private static final String GO =
      """
      serialized_schema: steps:
          go:
              id: go
              input:
                  root: In
                  objects:
                      In:
                          id: In
                          properties: {}
              outputs:
                  success:
                      error: false
                      schema: {root: Out, objects: {Out: {id: Out, properties: {}}}}

      """;

  private static final String PYTHON = GO.replace("serialized_schema: ", "");

  @TempDir Path folder;

  static Stream<String> printed() {
    return Stream.of(
        GO,
        GO.replace("\n", "\r\n"),
        "Trying to pull lab/go:1...\n2026/01/02 03:04:05 starting: go\n"
            + GO
            + "2026/01/02 done: \"\n",
        "plugin.py:3: DeprecationWarning: old\n  import imp\n" + PYTHON,
        "INFO: starting\n" + PYTHON + "INFO: done\n");
  }

  @ParameterizedTest
  @MethodSource("printed")
  void whatAPluginPrintsIsStoredAsItsSchemaAlone(String printed) throws IOException {
    write(folder, "schema.yaml", printed);
    assertEquals(0, call(folder, "schema", "add", "lab/go:1", "schema.yaml").exit());
    assertEquals(0, pipe(folder, printed, "schema", "add", "lab/go:2", "-").exit());
    for (String src : List.of("lab/go:1", "lab/go:2")) {
      assertEquals(
          SchemaStore.render(src, PYTHON),
          Files.readString(SchemaStore.target(Disk.FILES, folder, src)));
    }
  }

  @Test
  void aLogLineInTheMidstIsRefusedAtItsLineAndDoesNotCutTheSchemaShort() {
    String printed =
        "starting\n" + GO + "a log line\n" + PYTHON.replace("steps:\n    go", "    more");
    Flowsight.Result result = pipe(folder, printed, "schema", "add", "lab/go:1", "-");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("stdin:16: "), result.err());
    assertFalse(Files.exists(folder.resolve(".flowsight")));
  }

  @Test
  void aPluginThatPrintedNothingIsRefused() {
    assertTrue(pipe(folder, "", "schema", "add", "lab/go:1", "-").err().contains("stdin is empty"));
  }
}
