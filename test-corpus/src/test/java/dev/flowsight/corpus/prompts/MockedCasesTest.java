package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each goflow and JigSpec case without a fault finishes with mocks, given its inputs. */
class MockedCasesTest {
  @TempDir Path folder;

  static Stream<String> cases() throws IOException {
    List<String> cases = new ArrayList<>();
    for (String dialect : List.of("goflow", "jigspec")) {
      for (String row : Files.readAllLines(Flowsight.CASES.resolve(dialect + "/expected.tsv"))) {
        if (row.split("\t")[1].equals("ok")) {
          cases.add(dialect + "/" + row.split("\t")[0]);
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void finishes(String name) throws IOException {
    Path file = Flowsight.CASES.resolve(name);
    Node root = Yaml.parse(Files.readString(file)).root();
    // Agents are discovered from the current folder, and nothing is to be written there.
    RunRequest request =
        RunRequest.of(file)
            .directory(file.getParent())
            .environment(Map.of("PATH", System.getenv("PATH"), "HOME", folder.toString()))
            .mock(true)
            .stored(false);
    root.entries("inputs").forEach(input -> request.input(input.name(), "1"));
    for (Entry input : root.get("pipeline").orElse(root).entries("input")) {
      request.input(input.name(), input.value().has("items") ? "[a, b]" : "1");
    }
    RunResult result = request.run();

    assertEquals(0, result.exitCode(), result::error);
    assertFalse(result.statuses().containsValue("failed"), result.statuses()::toString);
  }
}
