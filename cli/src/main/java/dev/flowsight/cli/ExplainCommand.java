package dev.flowsight.cli;

import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints a check's page. */
@Command(name = "explain", description = "Show a check's reason, example and cure.")
final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "CODE",
      arity = "0..1",
      description = "A finding's code, such as unknown-step. Without one, all are listed.")
  private @Nullable String code;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (code == null) {
      for (String each : CheckPages.codes()) {
        terminal.out().printf("%-26s %s\n", each, CheckPages.summary(each));
      }
      return Exit.FINE;
    }
    Optional<String> page = CheckPages.page(code);
    if (page.isEmpty()) {
      String guess =
          Spelling.closest(code, CheckPages.codes())
              .map(near -> "did you mean \"" + near.name() + "\"?")
              .orElse("\"flowsight explain\" lists them");
      throw new UsageError("no check is named " + Spelling.quote(code) + "; " + guess);
    }
    terminal.out().print(code + ": ");
    boolean inExample = false;
    for (String line : page.get().lines().toList()) {
      if (line.startsWith("```")) {
        inExample = !inExample;
      } else {
        terminal.out().println(inExample ? "    " + line : line);
      }
    }
    return Exit.FINE;
  }
}
