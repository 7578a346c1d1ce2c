package dev.flowsight.corpus.schemas;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.pipe;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight.Result;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Schemas that come from elsewhere: the folders of the setting, and a plugin's other versions. */
class SharedSchemasTest {
  private static final String SCHEMA =
      """
      steps:
        work:
          input: {root: In, objects: {In: {id: In, properties: {port: {type: {type_id: integer}}}}}}
          outputs:
            success:
              schema: {root: Out, objects: {Out: {id: Out, properties: {count: {type: {type_id: integer, min: 7}}}}}}
      """;

  private static final String FLOW =
      """
      version: v0.2.0
      input: {root: In, objects: {In: {id: In, properties: {}}}}
      steps: {job: {plugin: {deployment_type: image, src: "kit:1"}, input: {port: 1}}}
      outputs: {success: {count: !expr $.steps.job.outputs.success.count}}
      """;

  @TempDir Path top;
  private Path project;

  @BeforeEach
  void aRepositoryThatNamesAFolderBesideIt() {
    project = top.resolve("project");
    write(project, ".git/HEAD", "");
    write(project, ".flowsight.yaml", "schemas: [../team]\n");
    write(project, "flow.yaml", FLOW);
  }

  private Result add(Path in, String src, String... more) {
    return pipe(
        in,
        SCHEMA,
        Stream.concat(Stream.of("schema", "add", src, "-"), Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void aFolderOutsideTheRepositoryServesChecksMockRunsAndTheList() {
    add(project, "kit:1", "--to", "../team");
    assertEquals(
        "kit:1\tarcaflow\t../team/" + SchemaStore.fileName("kit:1") + "\n",
        call(project, "schema", "list").out());
    assertEquals("no faults in 1 file\n", call(project, "check", "flow.yaml").err());
    assertTrue(call(project, "run", "--mock", "flow.yaml").out().contains("count: 7"));
    write(project, "flow.yaml", FLOW.replace("port", "prot"));
    assertEquals(1, call(project, "check", "flow.yaml").exit());
  }

  @Test
  void anotherProjectLendsItsStoreAndTheOwnStoreComesFirst() {
    add(write(top, "team/README", "").getParent(), "kit:1");
    assertTrue(
        call(project, "schema", "list").out().contains("\t../team/.flowsight/schemas/kit_1-"));
    add(project, "kit:1");
    assertTrue(
        call(project, "schema", "list")
            .out()
            .matches("kit:1\tarcaflow\t.flowsight/schemas/\\S+\n"));
    assertTrue(
        add(project, "kit:1", "--to", "../team").err().contains("is used in its place here"));
  }

  @Test
  void aMissingFolderIsReportedInTheSettings() {
    Result check = call(project, "check", "flow.yaml");
    assertTrue(
        check
            .out()
            .contains(
                "cannot read the schemas in \"../team\": no such folder\n  --> .flowsight.yaml:1:11"),
        check.out());
    assertTrue(call(project, "schema", "list").err().contains("../team, which is not a folder"));
  }

  @Test
  void nothingButStoredSchemasIsShownOfANamedFolder() {
    write(top, "team/private-notes.yaml", "private: text\n");
    write(top, "team/" + SchemaStore.fileName("kit:1"), SCHEMA.replace("port", "private"));
    String shown = call(project, "schema", "list") + " " + call(project, "check", "--hints");
    assertFalse(shown.contains("private"), shown);
    assertTrue(shown.contains("../team, which holds no stored schema"), shown);
    assertTrue(shown.contains("its stored schema cannot be read"), shown);
  }

  @Test
  void aMockRunIsNotHeldToAnotherVersionsSchema() {
    add(project, "kit:0", "--to", "../team");
    write(project, "flow.yaml", FLOW.replace("port", "added").replace("count", "total"));
    Result run = call(project, "run", "--mock", "flow.yaml");
    assertEquals(0, run.exit(), run.err());
    assertTrue(run.out().contains("total: mock total"), run.out());
    assertTrue(run.err().contains("(assuming the schema of \"kit:0\")"), run.err());
    assertTrue(run.err().contains("its mock has only the fields that are read"), run.err());
  }
}
