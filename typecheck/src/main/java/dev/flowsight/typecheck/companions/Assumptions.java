package dev.flowsight.typecheck.companions;

import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What becomes of the findings of a file whose role is only guessed. */
public final class Assumptions {
  private Assumptions() {}

  /** A warning at most, which says what was assumed, and which {@code --fix} leaves alone. */
  public static Finding soften(Finding finding, Companion guess, Path file) {
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : finding.fixes()) {
      fixes.add(fix.withCertain(false));
    }
    String cure =
        WorkflowSearch.isJson(file)
            ? "to confirm the assumption, list the file under \"companions\" in "
                + Settings.FILE_NAME
                + "; if it is wrong, under \"ignore\""
            : "to confirm the assumption, add \"# flowsight: "
                + guess.kind().word()
                + "-for="
                + guess.workflowFrom(file)
                + "\"; if it is wrong, \"# flowsight: dialect=none\"";
    return finding
        .withSeverity(finding.severity() == Severity.ERROR ? Severity.WARNING : finding.severity())
        .withMessage(finding.message() + " (assuming that this is " + guess.describe(file) + ")")
        .withHelp(finding.help().isEmpty() ? cure : finding.help())
        .withFixes(fixes);
  }
}
