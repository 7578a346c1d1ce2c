package dev.flowsight.cli.report;

import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.util.ArrayList;
import java.util.List;

/** The last line of a check. */
public final class Summary {
  private Summary() {}

  public static String of(List<Checked> files) {
    int[] counts = new int[Severity.values().length];
    int workflows = 0;
    int fixable = 0;
    for (Checked file : files) {
      workflows += file.dialect() != null || !file.findings().isEmpty() ? 1 : 0;
      for (Finding finding : file.findings()) {
        counts[finding.severity().ordinal()]++;
        fixable += Fixes.certain(List.of(finding)).isEmpty() ? 0 : 1;
      }
    }
    if (workflows == 0) {
      return "no workflows were checked";
    }
    List<String> parts = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      if (counts[severity.ordinal()] > 0) {
        parts.add(count(counts[severity.ordinal()], severity.word()));
      }
    }
    return (parts.isEmpty() ? "no faults" : String.join(", ", parts))
        + " in "
        + count(workflows, "file")
        + (fixable == 0 ? "" : "; --fix can mend " + fixable);
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
