package dev.flowsight.cli.lint;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a workflow. */
public final class LanguageOptions {
  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      description = "The language, when the content does not tell: ${bundle:dialects}.")
  private @Nullable String dialect;

  @Option(
      names = "--as-documented",
      description = "Accept what the published docs describe and the real engine does not do.")
  private boolean asDocumented;

  public Request request() {
    if (dialect != null && Dialects.named(dialect).isEmpty()) {
      throw new UsageError(
          "no dialect is named "
              + Spelling.quote(dialect)
              + "; expected "
              + Spelling.list(Dialects.names(), "or"));
    }
    return Request.DEFAULT.withDialect(dialect).withAsDocumented(asDocumented);
  }

  /** The workflow that an argument names, whatever its findings. Anything else is refused. */
  public Analysis workflow(Terminal terminal, String argument) {
    Path file = terminal.path(argument.equals("-") ? Target.STDIN_NAME : argument);
    FileSource files = new Overlay(Map.of(file, terminal.read(argument)), Disk.FILES);
    Analysis analysis = Workspace.forBatch().analyze(files, file, request().includingIgnored());
    if (analysis.dialect() == null) {
      throw new UsageError(argument + " is " + Checker.whyNoWorkflow(analysis));
    } else if (!argument.equals("-")
        && new Target(argument, file, true, null).leadsOutside(analysis.boundary())) {
      throw new UsageError("cannot read " + argument + ": " + Target.LEADS_OUTSIDE);
    }
    return analysis;
  }
}
