package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import dev.flowsight.typecheck.schemas.SchemaFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A change to one file reaches the open files that read it. */
class DependentsTest {
  @TempDir Path folder;

  private Scene arcaflow() {
    ArcaflowTest language = new ArcaflowTest();
    language.folder = folder;
    return new Scene(folder, language.project());
  }

  @Test
  void anUnsavedSubWorkflowCountsUntilItIsClosed() throws IOException {
    try (Scene scene = arcaflow()) {
      assertEquals(List.of(), scene.page.faults());
      Page sub =
          scene.client.open(scene.path("ping.yaml"), Files.readString(scene.path("ping.yaml")));
      sub.replace("reached:", "pinged:");
      assertEquals(List.of("unknown-field reached"), scene.page.faults());
      sub.close();
      assertEquals(List.of(), scene.page.faults());
    }
  }

  @Test
  void aStoredSchemaChangesOnDiskAndTheEditorSaysSo() throws IOException {
    try (Scene scene = arcaflow()) {
      assertEquals(List.of(), scene.page.faults());
      Path schema = SchemaFolders.onDisk(scene.path("")).list().get(0);
      Files.writeString(schema, Files.readString(schema).replace("message:", "greeting:"));
      scene.client.notify(
          "workspace/didChangeWatchedFiles",
          Map.of("changes", List.of(Map.of("uri", schema.toUri().toString(), "type", 2))));
      assertEquals(Set.of("unknown-field message"), Set.copyOf(scene.page.faults()));
    }
  }

  @Test
  void anAgentFileChangesOnDiskAndNobodySaysSo() throws IOException {
    try (Scene scene = new Scene(folder, new GoflowTest().project())) {
      assertEquals(List.of(), scene.page.faults());
      Files.delete(scene.path("agents/critic.agent.md"));
      assertEquals(List.of("unreadable-file agents/critic.agent.md"), scene.page.faults());
    }
  }

  @Test
  void settingsApplyAsTheyAreTyped() {
    try (Scene scene = new Scene(folder, ProtocolTest.WORKFLOW)) {
      assertEquals(1, scene.page.faults().size());
      scene.client.open(scene.path(".flowsight.yaml"), "ignore: [main.yaml]\n");
      assertEquals(List.of(), scene.page.faults());
    }
  }

  @Test
  void renamingInASubWorkflowReachesItsClosedCallers() throws IOException {
    try (Scene scene = arcaflow()) {
      scene.page.close();
      Page sub =
          scene.client.open(scene.path("ping.yaml"), Files.readString(scene.path("ping.yaml")));
      JsonElement edit =
          sub.ask(
              "rename",
              Map.of("position", sub.position(sub.text().indexOf("host")), "newName", "address"));
      assertEquals(
          scene.page.text().replace("host", "address"),
          Page.edited(scene.page.uri(), scene.page.text(), edit));
      assertTrue(
          scene
              .client
              .request("workspace/symbol", Map.of("query", "swp"))
              .toString()
              .contains("sweep"));
    }
  }
}
