package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Findings as diagnostics, with the very codes, places and messages that {@code check} prints. */
public final class Diagnostics {
  private Diagnostics() {}

  public static List<Diagnostic> of(OpenFile file) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (Finding finding : file.analysis().findings()) {
      diagnostics.add(of(file, finding));
    }
    return diagnostics;
  }

  /** For a closed file: hints are for the text in view, and would flood a list of problems. */
  public static List<Diagnostic> withoutHints(OpenFile file) {
    return file.analysis().findings().stream()
        .filter(finding -> finding.severity() != Severity.HINT)
        .map(finding -> of(file, finding))
        .toList();
  }

  /** For a file whose analysis gave no result at all. */
  public static Diagnostic failure(Throwable cause) {
    Range start = new Range(new Position(0, 0), new Position(0, 0));
    boolean memory = cause instanceof OutOfMemoryError;
    String message =
        memory
            ? "cannot check this file: it needs more memory than Java was given"
            : "flowsight failed while checking this file: " + cause;
    return new Diagnostic(
        start,
        message,
        DiagnosticSeverity.Error,
        "flowsight",
        (memory ? Code.UNREADABLE_FILE : Code.INTERNAL_ERROR).text());
  }

  public static Diagnostic of(OpenFile file, Finding finding) {
    DiagnosticSeverity severity =
        switch (finding.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case HINT -> DiagnosticSeverity.Hint;
        };
    Diagnostic diagnostic =
        new Diagnostic(
            file.range(finding.span()), finding.message(), severity, "flowsight", finding.code());
    List<DiagnosticRelatedInformation> related = new ArrayList<>();
    for (Finding.Label label : finding.labels()) {
      related.add(new DiagnosticRelatedInformation(file.location(label.span()), label.text()));
    }
    if (!finding.help().isEmpty()) {
      related.add(
          new DiagnosticRelatedInformation(
              file.location(finding.span()), "help: " + finding.help()));
    }
    if (!related.isEmpty()) {
      diagnostic.setRelatedInformation(related);
    }
    if (finding.mark() != Finding.Mark.NONE) {
      boolean unused = finding.mark() == Finding.Mark.UNUSED;
      diagnostic.setTags(List.of(unused ? DiagnosticTag.Unnecessary : DiagnosticTag.Deprecated));
    }
    return diagnostic;
  }
}
