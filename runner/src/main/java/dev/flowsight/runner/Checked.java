package dev.flowsight.runner;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The check that comes before every run. */
final class Checked {
  private Checked() {}

  /** Refuses a file that cannot be read or is no workflow. */
  static Analysis workflow(RunRequest run, Workspace workspace) {
    Request request =
        Request.DEFAULT
            .withDialect(run.dialect)
            .withAsDocumented(run.asDocumented)
            .includingIgnored();
    FileSource files = run.text == null ? Disk.FILES : Overlay.of(run.file(), run.text, Disk.FILES);
    Analysis analysis = workspace.analyze(files, run.file(), request);
    if (analysis.dialect() == null) {
      YamlFile.of(run.shown(run.file()), Disk.FILES.read(run.file()));
      throw new Refusal(
          run.shown(run.file())
              + " is not a workflow of a known language; name one with --dialect");
    }
    return analysis;
  }

  /** Analyses a file in the language and the mode of another. */
  static Analysis like(Analysis outer, Workspace workspace, FileSource files, Path file) {
    Request request =
        Request.DEFAULT.withDialect(outer.dialect()).withAsDocumented(outer.asDocumented());
    return workspace.analyze(files, file, request.includingIgnored());
  }

  static String dialect(Analysis analysis) {
    return requireNonNull(analysis.dialect());
  }

  static void refuseErrors(RunRequest run, Analysis analysis) {
    List<Finding> errors = new ArrayList<>(analysis.errors());
    Runtimes.of(dialect(analysis))
        .ifPresent(runtime -> errors.removeIf(error -> runtime.startsDespite(run, error)));
    if (!errors.isEmpty()) {
      Finding first = errors.get(0);
      String more = errors.size() == 1 ? "" : " (and " + (errors.size() - 1) + " more)";
      throw new Refusal(first.message() + more)
          .at(new Location(run.shown(analysis.file()), analysis.text(), first.span()));
    }
  }
}
