package dev.flowsight.cli.report;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.io.PrintStream;

/** Workflow commands that GitHub Actions shows as annotations. */
final class GithubReport {
  private GithubReport() {}

  static void write(CheckedFile file, PrintStream out) {
    Places places = new Places(file.text());
    for (Finding finding : file.findings()) {
      Span span = finding.span();
      int line = places.line(span.start());
      int endLine = places.line(span.end());
      // GitHub drops an annotation that has columns and several lines.
      String columns =
          line == endLine
              ? ",col=" + places.column(span.start()) + ",endColumn=" + places.column(span.end())
              : "";
      String level = finding.severity() == Severity.HINT ? "notice" : finding.severity().word();
      String message = finding.message() + (finding.help().isEmpty() ? "" : "\n" + finding.help());
      out.println(
          "::"
              + level
              + " file="
              + property(file.path())
              + ",line="
              + line
              + ",endLine="
              + endLine
              + columns
              + ",title="
              + property(finding.code())
              + "::"
              + data(message));
    }
  }

  private static String data(String text) {
    return Terminal.printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
