package dev.flowsight.runner.ai.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileToolsTest {
  @TempDir Path temp;
  private Path work;

  @BeforeEach
  void makeFolders() throws IOException {
    work = Files.createDirectories(temp.resolve("work")).toRealPath();
    Path other = Files.createDirectories(temp.resolve("work-other"));
    Files.writeString(other.resolve("private.md"), "needle");
    Files.createSymbolicLink(work.resolve("door"), other);
    Files.createSymbolicLink(work.resolve("link.md"), other.resolve("private.md"));
    Files.createSymbolicLink(work.resolve("dangling"), other.resolve("new.md"));
  }

  private String call(String name, Object... arguments) throws Exception {
    for (Tool tool : new FileTools(new Workdir(work)).all()) {
      if (tool.name().equals(name)) {
        return tool.action().call(Json.object(arguments)).text().replace(work + "/", "");
      }
    }
    throw new AssertionError(name);
  }

  @Test
  void toolsWorkInsideTheFolder() throws Exception {
    call("write", "path", "a/b/deep.md", "content", "hay\nneedle 1\n");
    call("write", "path", "top.md", "content", "needle.");

    assertEquals("needle.", call("read", "path", "a/../top.md"));
    assertEquals("top.md", call("glob", "pattern", "*.md"));
    assertEquals("a/b/deep.md\ntop.md", call("glob", "pattern", "**/*.md"));
    assertEquals("top.md:1:needle.", call("grep", "pattern", "needle.", "path", "."));
    assertEquals(
        "a/b/deep.md:2:needle 1", call("grep", "pattern", "e \\d", "path", ".", "regex", true));
    assertEquals("nope does not exist", call("read", "path", "nope"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../work-other/private.md",
        "door/private.md",
        "door/new.md",
        "link.md",
        "dangling",
        "missing/../door/private.md",
        "door/../work-other/private.md"
      })
  void noNameOrLinkLeadsOutside(String path) {
    for (String tool : List.of("read", "write", "grep")) {
      var refusal =
          assertThrows(
              IOException.class, () -> call(tool, "path", path, "content", "x", "pattern", "x"));
      assertTrue(refusal.getMessage().contains("outside the working folder"));
    }
    assertFalse(Files.exists(temp.resolve("work-other/new.md")));
  }

  @Test
  void searchesDoNotFollowLinksOutside() throws Exception {
    assertEquals("", call("grep", "pattern", "needle", "path", "."));
    assertEquals("", call("glob", "pattern", "**"));
  }
}
