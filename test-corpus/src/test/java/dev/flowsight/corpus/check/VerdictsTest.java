package dev.flowsight.corpus.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every row of every {@code cases/LANGUAGE/expected.tsv}. The verdicts are model-labelled. */
class VerdictsTest {
  @TestFactory
  Stream<DynamicTest> everyCaseGetsItsVerdict() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String language :
        List.of("arcaflow", "stepflow", "jigspec", "goflow", "zenflow", "other")) {
      List<String> rows =
          Files.readAllLines(Flowsight.CASES.resolve(language).resolve("expected.tsv"));
      for (String row : rows.subList(1, rows.size())) {
        String[] cells = row.split("\t");
        tests.add(
            DynamicTest.dynamicTest(
                language + "/" + cells[0] + ": " + cells[3],
                () -> check(language, cells[0], cells[1], cells[2])));
      }
    }
    return tests.stream();
  }

  private static void check(String language, String name, String verdict, String lines) {
    Request request = Request.DEFAULT.withDialect(language.equals("other") ? null : language);
    Analysis analysis =
        Workspace.forBatch()
            .analyze(Disk.FILES, Flowsight.CASES.resolve(language).resolve(name), request);
    String found = name + ": " + analysis.findings();
    if (verdict.equals("ignored")) {
      assertNull(analysis.dialect());
      assertEquals(List.of(), analysis.findings());
      return;
    }
    Lines places = new Lines(analysis.text());
    for (Finding finding : analysis.findings()) {
      assertNotEquals("internal-error", finding.code(), found);
      assertTrue(CheckPages.page(finding.code()).isPresent(), finding.code() + " has no page");
    }
    assertEquals(verdict.equals("error"), !analysis.errors().isEmpty(), found);
    assertTrue(
        verdict.equals("ok")
            || analysis.findings().stream()
                .anyMatch(
                    finding ->
                        finding.severity().word().equals(verdict)
                            && (lines.equals("-")
                                || List.of(lines.split(","))
                                    .contains(
                                        String.valueOf(
                                            places.lineOf(finding.span().start()) + 1)))),
        found);
  }
}
