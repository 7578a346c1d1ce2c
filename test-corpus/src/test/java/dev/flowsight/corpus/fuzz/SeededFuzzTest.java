package dev.flowsight.corpus.fuzz;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.typecheck.files.Disk;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The quick part of fuzzing: every case cut and damaged, and every input that Jazzer once found.
 */
class SeededFuzzTest {
  private static final List<String> SPLINTERS =
      List.of(
          ":", "\"", "'", "[", "{{", "}", "- ", "\t", "\n", "  ", "!expr ", "$.", "*a", "&a ", "#",
          ".", "(", "😀", "\r", "|", "null", "<<: ");

  @TestFactory
  Stream<DynamicTest> damagedWorkflowsAreStillChecked() throws IOException {
    try (Stream<Path> files = Files.walk(Flowsight.CASES)) {
      return files.filter(file -> file.toString().matches(".*\\.ya?ml")).sorted().toList().stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(
                      Flowsight.CASES.relativize(file).toString(),
                      () -> damage(Files.readString(file))));
    }
  }

  private static void damage(String text) {
    Random random = new Random(text.hashCode());
    for (int round = 0; round < 12; round++) {
      int from = random.nextInt(text.length() + 1);
      int to = round % 4 == 0 ? text.length() : Math.min(text.length(), from + random.nextInt(12));
      String damaged =
          text.substring(0, from)
              + (random.nextBoolean() ? "" : SPLINTERS.get(random.nextInt(SPLINTERS.size())))
              + text.substring(to);
      try {
        Targets.yaml(damaged.getBytes(StandardCharsets.UTF_8));
        Targets.check(damaged.getBytes(StandardCharsets.UTF_8));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(e + " in:\n" + damaged, e);
      }
    }
  }

  /** {@code fuzz/TARGET/} holds each target's seeds, and the smallest input of each past fault. */
  @TestFactory
  Stream<DynamicTest> keptInputsPass() {
    return Disk.FILES.list(Flowsight.ROOT.resolve("test-corpus/fuzz")).stream()
        .flatMap(
            folder ->
                Disk.FILES.list(folder).stream()
                    .map(
                        input ->
                            DynamicTest.dynamicTest(
                                folder.getFileName() + "/" + input.getFileName(),
                                () ->
                                    Targets.class
                                        .getMethod(folder.getFileName().toString(), byte[].class)
                                        .invoke(null, (Object) Files.readAllBytes(input)))));
  }
}
