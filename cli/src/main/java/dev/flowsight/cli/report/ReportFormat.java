package dev.flowsight.cli.report;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.typecheck.values.Json;
import java.util.List;

/** The formats of {@code check}. */
public enum ReportFormat {
  TEXT,
  JSON,
  SARIF,
  GITHUB;

  public void write(List<CheckedFile> files, Terminal terminal) {
    for (CheckedFile file : files) {
      if (this == TEXT) {
        TextReport.write(file, terminal.out(), terminal.colour());
      } else if (this == GITHUB) {
        GithubReport.write(file, terminal.out());
      }
    }
    if (this == JSON) {
      terminal.out().println(Json.pretty(JsonReport.of(files)));
    } else if (this == SARIF) {
      terminal.out().println(Json.pretty(SarifReport.of(files, terminal.folder())));
    }
  }
}
