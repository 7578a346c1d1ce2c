package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.syntax.ReportSettings;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.List;

/** An {@code output.format} that goflow does not know, and takes for Markdown. */
public final class UnknownReportFormatRule {
  private UnknownReportFormatRule() {}

  public static void check(Lowering lower, Scalar format) {
    if (ReportSettings.Format.named(format.text()) == null) {
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE,
                  format.textSpan(),
                  Spelling.quote(format.text()) + " is not a format, so goflow prints Markdown")
              .suggesting(format.text(), List.of("markdown", "json", "plain", "text")));
    }
  }
}
