package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Analysis;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long sessions and hostile files. */
class EnduranceTest {
  private static final String WORKFLOW = ProtocolTest.WORKFLOW;

  @TempDir Path folder;

  @Test
  void noOldVersionAndNoClosedFileStaysInMemory() {
    Documents documents = new Documents();
    List<WeakReference<Object>> old = new ArrayList<>();
    List<String> texts =
        List.of(
            new ZenflowTest().project(),
            new GoflowTest().project(),
            new JigSpecTest().project(),
            new StepFlowTest().project());
    for (int file = 0; file < 20; file++) {
      String uri = folder.resolve(file + ".yaml").toUri().toString();
      String text = texts.get(file % texts.size()).split("//- ", -1)[0];
      Path path = documents.open(uri, 0, Content.of(text));
      for (int version = 1; version <= 10; version++) {
        JsonObject change = new JsonObject();
        change.addProperty("text", "#\n".repeat(version) + text);
        documents.change(uri, version, List.of(change));
        Analysis analysis = documents.snapshot(() -> false).analyse(path).analysis();
        if (version < 10 || file % 2 == 0) {
          old.add(new WeakReference<>(analysis.text()));
        }
      }
      if (file % 2 == 0) {
        documents.close(uri);
      }
    }
    for (int attempt = 0; attempt < 10 && !old.isEmpty(); attempt++) {
      System.gc();
      old.removeIf(reference -> reference.refersTo(null));
    }
    assertEquals(0, old.size());
    assertEquals(10, documents.paths().size());
  }

  @Test
  void eachHostileFileGetsAFindingAndTheServerCarriesOn() throws Exception {
    assertEquals(
        0, new ProcessBuilder("mkfifo", folder.resolve("pipe.yaml").toString()).start().waitFor());
    Files.createSymbolicLink(folder.resolve("loop.yaml"), folder.resolve("loop.yaml"));
    Files.createSymbolicLink(folder.resolve("here"), folder);
    StringBuilder bomb = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 20; i++) {
      bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
    }
    Map<String, String> tails =
        Map.of(
            "    loop: " + "[".repeat(50_000),
            "200 levels",
            "    condition: " + "(".repeat(50_000) + "true" + ")".repeat(50_000),
            "expression-syntax",
            bomb.toString(),
            "aliases expand",
            "    loop: &self {forEach: *self}",
            "inside the value",
            "<<<<<<< HEAD\n=======\n>>>>>>> other\n",
            "merge-conflict",
            "  - {id: again, include: hostile.yaml}",
            "recursive-include",
            "  - {id: again, include: pipe.yaml}",
            "pipe",
            "  - {id: again, include: loop.yaml}",
            "link");
    try (Client client = Client.in(folder)) {
      tails.forEach(
          (tail, words) -> {
            Page page = client.open(folder.resolve("hostile.yaml"), WORKFLOW + tail);
            String found = page.diagnostics().toString();
            assertTrue(found.contains(words), words + " is not in " + found);
            for (String feature :
                List.of(
                    "completion", "hover", "foldingRange", "semanticTokens/full", "codeAction")) {
              page.ask(feature, page.text().length() - 2);
            }
            assertEquals(
                1, page.ask("references", WORKFLOW.indexOf("biuld")).getAsJsonArray().size());
            page.close();
          });
    }
  }
}
