package dev.flowsight.typecheck.companions;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.dialects.CaseFiles;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.findings.Directives;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.settings.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a file that is no workflow is to one, from the surest sign to a guess. */
public final class Association {
  /** As far as {@code .github/agents} lies below a project's top. */
  private static final int LEVELS_TO_A_USER = 2;

  private final Path file;
  private final Document document;
  private final TrackedFiles files;
  private final NearbyWorkflows nearby;

  public Association(Path file, Document document, TrackedFiles files) {
    this.file = file;
    this.document = document;
    this.files = files;
    this.nearby = new NearbyWorkflows(file, files);
  }

  /** The role that a comment states, unless it has a {@link #faultOf fault}. */
  public Optional<Companion> stated(Directives.CompanionOf comment) {
    return locate(comment).flatMap(workflow -> certain(comment.kind(), workflow));
  }

  /** Why a comment gives no role. */
  public Finding faultOf(Directives.CompanionOf comment) {
    Path workflow = locate(comment).orElse(null);
    String dialect = workflow == null ? null : nearby.dialectOf(workflow).orElse(null);
    String why =
        workflow == null
            ? "there is no such file"
            : files.isBeyondProject(workflow)
                ? Boundary.REASON
                : dialect == null
                    ? "it is not a workflow in a language that flowsight knows"
                    : dialect + " has no " + comment.kind().word() + " files";
    return Finding.error(
            Code.INVALID_COMMENT,
            comment.span(),
            "cannot check this file against " + Spelling.quote(comment.workflow()) + ": " + why)
        .withHelp(
            why.equals(Boundary.REASON)
                ? "name the workflow too, or a folder that holds both"
                : "");
  }

  /**
   * The path starts in the file's folder or, so that it survives a move to a subfolder, in one
   * above.
   */
  private Optional<Path> locate(Directives.CompanionOf comment) {
    try {
      for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
        Path path = folder.resolve(comment.workflow()).normalize();
        if (files.kind(path) == FileSource.Kind.FILE) {
          return Optional.of(path);
        }
      }
      return Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * The role that the file's name and content, the settings or a workflow nearby give it.
   *
   * @param known a role from elsewhere, which yields to these unless they are only a guess
   */
  public Optional<Companion> inferred(Settings settings, @Nullable Companion known) {
    Optional<Companion> found =
        asTestFile().or(() -> settings.listing(file).flatMap(this::listed)).or(this::byContent);
    if (known != null && !known.guessed() && found.map(Companion::guessed).orElse(true)) {
      return Optional.of(known);
    } else if (found.isPresent()) {
      return found;
    }
    Companion.Kind kind = CompanionNames.suggested(file);
    if (kind == null || Placeholders.areIn(document)) {
      return Optional.empty();
    }
    return new WorkflowGuess(file, kind, nearby)
        .of(document.root())
        .map(
            workflow ->
                new Companion(
                    kind, Objects.requireNonNull(workflow.dialect()), workflow.file(), true))
        .or(
            () ->
                Optional.ofNullable(known)
                    .filter(
                        earlier ->
                            nearby
                                .at(Objects.requireNonNullElse(earlier.workflow(), file))
                                .isPresent()));
  }

  private Optional<Companion> asTestFile() {
    return CaseFiles.isNamedAsOne(file)
        ? CaseFiles.workflowOf(files, file)
            .flatMap(workflow -> certain(Companion.Kind.TEST, workflow))
        : Optional.empty();
  }

  private Optional<Companion> listed(Settings.Listed listing) {
    if (listing.kind() != Companion.Kind.CONFIG) {
      return certain(listing.kind(), listing.workflow());
    }
    return ConfigChoice.dialectOf(file, document)
        .map(dialect -> new Companion(Companion.Kind.CONFIG, dialect, null, false))
        .or(() -> certain(listing.kind(), listing.workflow()));
  }

  private Optional<Companion> certain(Companion.Kind kind, Path workflow) {
    return nearby
        .dialectOf(workflow)
        .map(dialect -> new Companion(kind, dialect, workflow, false))
        .filter(CompanionCheck::exists);
  }

  private Optional<Companion> byContent() {
    for (Dialect dialect : Dialects.all()) {
      for (CompanionFormat format : dialect.companions()) {
        Likelihood likelihood = format.likelihood(file, document);
        Optional<Companion> found =
            likelihood == Likelihood.NONE
                ? Optional.empty()
                : confirmed(format.kind(), dialect.name(), likelihood);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Companion> confirmed(
      Companion.Kind kind, String dialect, Likelihood likelihood) {
    if (likelihood == Likelihood.DECLARED
        || (likelihood == Likelihood.LIKELY
            && !Placeholders.areIn(document)
            && nearby.above(1, dialect).findFirst().isPresent())) {
      return Optional.of(new Companion(kind, dialect, null, false));
    }
    boolean isConfig = kind == Companion.Kind.CONFIG;
    // Any short YAML might be a config, and a search for each such file would slow every check.
    if (isConfig && !CompanionNames.suggestsConfig(file)) {
      return Optional.empty();
    }
    Optional<Companion> used =
        nearby
            .above(LEVELS_TO_A_USER, dialect)
            .flatMap(path -> nearby.at(path).stream())
            .filter(
                workflow ->
                    workflow.uses().stream()
                        .anyMatch(use -> use.kind() == kind && use.file().equals(file)))
            .findFirst()
            .map(workflow -> Companion.of(kind, workflow));
    return used.isPresent() || !isConfig || Placeholders.areIn(document)
        ? used
        : nearby
            .above(0, dialect)
            .findFirst()
            .map(workflow -> new Companion(kind, dialect, workflow, true));
  }
}
