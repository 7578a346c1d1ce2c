package dev.flowsight.runner;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The check that comes before every run: of the workflow, and of each file that it runs. */
final class Preflight {
  /** A run reads whatever the workflow names, so no setting and no boundary may hide a file. */
  private static final Request EVERYTHING =
      Request.DEFAULT.includingIgnored().within(Boundary.NONE);

  private final RunOptions options;
  private final Workspace workspace;
  private final FileSource files;
  private final Analysis workflow;

  private Preflight(RunOptions options, Workspace workspace, FileSource files, Analysis workflow) {
    this.options = options;
    this.workspace = workspace;
    this.files = files;
    this.workflow = workflow;
  }

  /** Refuses a file that cannot be read or is no workflow. */
  static Preflight of(RunOptions options, RunSetup.Check check) {
    Workspace workspace = check.workspace() == null ? Workspace.forBatch() : check.workspace();
    Request request =
        requestFor(options).withDialect(check.dialect()).withAsDocumented(check.asDocumented());
    FileSource files =
        check.text() == null ? Disk.FILES : Overlay.of(options.file(), check.text(), Disk.FILES);
    Analysis analysis = workspace.analyze(files, options.file(), request);
    if (analysis.dialect() == null) {
      YamlFile.of(options.shown(options.file()), Disk.FILES.read(options.file()));
      throw new Refusal(
          options.shown(options.file())
              + " is not a workflow of a known language; name one with --dialect");
    }
    var preflight = new Preflight(options, workspace, files, analysis);
    return preflight
        .runtime()
        .map(runtime -> preflight.with(runtime.filesAsRun(options, analysis)))
        .orElse(preflight);
  }

  /** A workflow is checked against the config that the run is given. */
  private static Request requestFor(RunOptions options) {
    return EVERYTHING.withConfig(options.config().map(options::resolve).orElse(null));
  }

  /** The same check, as if these texts were on disk. */
  Preflight with(Map<Path, Content> texts) {
    if (texts.isEmpty()) {
      return this;
    }
    FileSource more = new Overlay(texts, files);
    return new Preflight(options, workspace, more, analyze(more, workflow.file()));
  }

  Analysis workflow() {
    return workflow;
  }

  /** Analyses another file in the workflow's language and mode. */
  Analysis other(Path file) {
    return analyze(files, file);
  }

  /** The same, for a text that is not yet in its file. */
  Analysis other(Path file, String text) {
    return analyze(Overlay.of(file, text, files), file);
  }

  Optional<Path> projectConfig() {
    return workflow.uses().stream()
        .filter(CompanionUse::isChosenConfig)
        .map(CompanionUse::file)
        .findFirst();
  }

  /** Checks a file that goes with the workflow. */
  Analysis companion(Path file, Content content, Companion.Kind kind) {
    return workspace.analyze(
        new Overlay(Map.of(file, content), files),
        file,
        EVERYTHING.as(Companion.of(kind, workflow)).withAsDocumented(workflow.asDocumented()));
  }

  private Analysis analyze(FileSource source, Path file) {
    Request request =
        requestFor(options)
            .withDialect(workflow.dialect())
            .withAsDocumented(workflow.asDocumented());
    return workspace.analyze(source, file, request);
  }

  static String dialect(Analysis analysis) {
    return requireNonNull(analysis.dialect());
  }

  /** The refusal that the errors of the workflow, or of a file that it runs, lead to. */
  Optional<Refusal> refusal(Analysis analysis) {
    return refusal(analysis, error -> false);
  }

  Optional<Refusal> refusal(Analysis analysis, Predicate<Finding> tolerated) {
    boolean included = !analysis.file().equals(workflow.file());
    List<Finding> errors = new ArrayList<>(analysis.errors());
    errors.removeIf(tolerated);
    runtime()
        .ifPresent(
            own ->
                errors.removeIf(
                    error ->
                        own.startsDespite(options, analysis, error)
                            || (included && own.includesDespite(error))));
    if (errors.isEmpty()) {
      return Optional.empty();
    }
    Finding first = errors.get(0);
    String more = errors.size() == 1 ? "" : " (and " + (errors.size() - 1) + " more)";
    var refusal = new Refusal(first.message() + more);
    refusal.at(new Location(options.shown(analysis.file()), analysis.text(), first.span()));
    return Optional.of(refusal);
  }

  private Optional<DialectRuntime> runtime() {
    return Runtimes.of(dialect(workflow));
  }
}
