package dev.flowsight.cli.run;

import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.typecheck.workspace.Request;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Asks a workflow's plugins or components for their schemas. */
@Command(
    name = "fetch",
    description = "Start the plugins or components that a workflow uses, and store their schemas.")
public final class FetchCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "WORKFLOW")
  private String file = "";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The Arcaflow or StepFlow config file.")
  private @Nullable String config;

  @Mixin private LanguageOptions language = new LanguageOptions();

  public FetchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Request check = language.request();
    return new ConsoleRun(terminal, new RunFlags())
        .fetchSchemas(
            RunRequest.of(terminal.path(file))
                .dialect(check.dialect())
                .asDocumented(check.asDocumented())
                .config(config == null ? null : terminal.path(config)));
  }
}
