package dev.flowsight.cli.run;

import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.events.Event;
import dev.flowsight.typecheck.model.Analysis;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints an input file for a workflow. */
@Command(name = "input", description = "Print an input file for a workflow, with samples and help.")
public final class InputCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The workflow, or - for stdin.")
  private String file = "";

  @Mixin private LanguageOptions language = new LanguageOptions();

  public InputCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Analysis workflow = language.workflow(terminal, file);
    RunRequest request =
        RunRequest.of(workflow.file())
            .text(workflow.text())
            .directory(terminal.folder())
            .dialect(workflow.dialect())
            .asDocumented(workflow.asDocumented())
            .mock(true)
            .listen(this::showWarning);
    RunResult result = new Runner(request).writeInput(!file.equals("-"));
    terminal.out().print(result.outcome().text());
    new ConsoleRun(terminal, new RunFlags()).explain(request, result, "no input file was printed");
    return result.exitCode();
  }

  /** The warnings of the workflow's own check are left to {@code check}. */
  private void showWarning(Event event) {
    if (event.text("level").equals("warning")) {
      terminal.note("warning: " + event.text("message"));
    }
  }
}
