package dev.flowsight.typecheck.findings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CheckPagesTest {
  /** No text can show these: one is a fault in bytes, the other a fault of ours. */
  private static final Set<String> WITHOUT_EXAMPLE = Set.of("encoding", "internal-error");

  @TestFactory
  Stream<DynamicTest> everyExampleDrawsItsFinding() {
    return CheckPages.codes().stream()
        .filter(code -> !WITHOUT_EXAMPLE.contains(code))
        .map(
            code ->
                DynamicTest.dynamicTest(
                    code,
                    () -> {
                      var blocks =
                          java.util.regex.Pattern.compile("(?ms)^```yaml ?(\\w*)\n(.*?)^```")
                              .matcher(CheckPages.page(code).orElseThrow())
                              .results()
                              .toList();
                      assertFalse(blocks.isEmpty(), code + " has no example");
                      for (int i = 0; i < blocks.size(); i++) {
                        String dialect = blocks.get(i).group(1);
                        Analysis analysis =
                            new Fixture(dialect.isEmpty() ? null : dialect, blocks.get(i).group(2))
                                .analyze();
                        // The first block shows the fault; any later one shows the cure.
                        assertEquals(
                            i == 0,
                            analysis.findings().stream()
                                .anyMatch(finding -> finding.code().equals(code)),
                            code + ": " + Fixture.describe(analysis, true));
                      }
                    }));
  }

  @Test
  void everyPageHasItsCode() throws Exception {
    Path folder =
        Path.of(
                CheckPages.class
                    .getResource("/dev/flowsight/typecheck/checks/unknown-key.md")
                    .toURI())
            .getParent();
    try (Stream<Path> pages = Files.list(folder)) {
      assertEquals(
          CheckPages.codes(),
          pages.map(page -> page.getFileName().toString().replace(".md", "")).sorted().toList());
    }
  }

  @Test
  void aCodeCannotNameAnotherResource() {
    assertTrue(CheckPages.page("../checks/unknown-key").isEmpty());
  }
}
