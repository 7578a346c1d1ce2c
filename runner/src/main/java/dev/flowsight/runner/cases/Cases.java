package dev.flowsight.runner.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.typecheck.dialects.CaseFiles;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the cases that a file holds: a workflow's own, or those of a file of cases. */
public final class Cases {
  private Cases() {}

  /** {@code here} gives the current folder, from which places are shown. */
  public static List<TestCase> in(Analysis analysis, RunRequest here) {
    String dialect = analysis.dialect();
    if (dialect == null) {
      Optional<Path> workflow = workflowOf(analysis);
      return workflow.isPresent() || CaseFiles.isNamedAsOne(analysis.file())
          ? CaseFile.read(here, analysis.file(), workflow)
          : List.of();
    }
    Location whole = new Location(here.shown(analysis.file()), analysis.text(), Span.at(0));
    return Runtimes.of(dialect).map(runtime -> runtime.cases(analysis, whole)).orElse(List.of());
  }

  /**
   * The workflow that the check has taken a file of cases to be for: by its name or by a comment.
   */
  public static Optional<Path> workflowOf(Analysis cases) {
    return Optional.ofNullable(cases.companion())
        .filter(role -> role.kind() == Companion.Kind.TEST)
        .map(Companion::workflow);
  }
}
