package dev.flowsight.corpus.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.corpus.Flowsight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged server under a real editor that has no snippets and watches no files. */
class NeovimTest {
  @Test
  void mendsCompletesAndRenames(@TempDir Path folder) throws IOException {
    String workflow =
        """
        name: release
        steps:
          - {id: build, instructions: Build it.}
          - {instructions: Ship 😀 é, id: ship, dependsOn: [biuld]}
        """;
    Path file = Flowsight.write(folder, "my flows/release.yaml", workflow);
    ProcessBuilder neovim =
        new ProcessBuilder(
                "nvim",
                "--headless",
                "--clean",
                "-n",
                file.toString(),
                "-c",
                "lua dofile(os.getenv('SCRIPT'))")
            .directory(folder.toFile());
    neovim
        .environment()
        .put("SCRIPT", Flowsight.ROOT.resolve("test-corpus/neovim/edit.lua").toString());
    neovim.environment().put("FLOWSIGHT", Flowsight.launcher());
    neovim.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    neovim.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());

    Flowsight.Result result = Flowsight.run(neovim, "");

    assertEquals(0, result.exit(), result.err());
    assertEquals(workflow.replaceAll("build|biuld", "compile"), Files.readString(file));
  }
}
