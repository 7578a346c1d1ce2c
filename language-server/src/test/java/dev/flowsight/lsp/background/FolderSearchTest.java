package dev.flowsight.lsp.background;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.workspace.Discovery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderSearchTest {
  @TempDir Path folder;

  private final List<String> said = new ArrayList<>();

  private final Endpoint editor =
      new Endpoint() {
        @Override
        public CompletableFuture<?> request(String method, Object params) {
          throw new AssertionError(method);
        }

        @Override
        public void notify(String method, Object params) {
          said.add(method + ": " + ((MessageParams) params).getMessage());
        }
      };

  @BeforeEach
  void writeThreeFiles() throws IOException {
    Files.createDirectories(folder.resolve("a/b"));
    for (String name : List.of("a/b/deep.yaml", "a/middle.json", "top.yaml")) {
      Files.createFile(folder.resolve(name));
    }
  }

  @Test
  void aFolderWithTooManyFilesLosesTheDeepestAndThatIsSaidOnce() {
    Notices notices = new Notices(editor);
    assertEquals(3, new FolderSearch(List.of(folder), 3, () -> {}, notices).files().size());
    assertEquals(List.of(), said);
    for (int time = 0; time < 2; time++) {
      assertEquals(
          Set.of(folder.resolve("top.yaml"), folder.resolve("a/middle.json")),
          new FolderSearch(List.of(folder), 2, () -> {}, notices).files());
    }
    assertEquals(1, said.size());
    assertTrue(
        said.get(0)
            .startsWith(
                "window/showMessage: Flowsight has checked only the upper part of " + folder),
        said::toString);
  }

  @Test
  void soDoesOneWithTooManyEntries() {
    assertFalse(Discovery.under(folder, Disk.FILES, 5).isCutShort());
    Discovery cut = Discovery.under(folder, Disk.FILES, 4);
    assertTrue(cut.isCutShort());
    assertEquals(List.of(folder.resolve("a/middle.json"), folder.resolve("top.yaml")), cut.files());
  }
}
