package dev.flowsight.runner.goflow.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.goflow.syntax.ReportSettings.Format;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResultReportTest {
  private static final Map<String, ResultReport.Line> LINES =
      Map.of(
          "b", new ResultReport.Line(Status.COMPLETED, "<é> & \u2028"),
          "Z", new ResultReport.Line(Status.COMPLETED, "z"),
          "skip", new ResultReport.Line(Status.SKIPPED, ""),
          "fail", new ResultReport.Line(Status.FAILED, ""));

  private static String report(Format format, String... ids) {
    return ResultReport.of(List.of(ids), LINES).text(format);
  }

  @Test
  void completedStepsAreSortedByBytes() {
    assertEquals(
        "# Workflow Results\n\n## Step: Z\n\nz\n\n## Step: b\n\n<é> & \u2028\n",
        report(Format.MARKDOWN));
  }

  @Test
  void plainCountsIdsThatItLeavesOut() {
    assertEquals(
        "=== skip ===\n\n(skipped)\n\n=== fail ===\n\n\n", report(Format.PLAIN, "skip", "fail"));
    assertEquals("\n=== Z ===\n\nz\n", report(Format.PLAIN, "unknown", "Z"));
  }

  @Test
  void jsonIsSortedAndEscapedAsGoDoes() {
    assertEquals(
        """
        {
          "steps": {
            "b": {
              "status": "completed",
              "output": "\\u003cé\\u003e \\u0026 \\u2028"
            },
            "skip": {
              "status": "skipped"
            }
          }
        }""",
        report(Format.JSON, "skip", "b"));
    assertEquals("{\n  \"steps\": {}\n}", report(Format.JSON, "unknown"));
  }
}
