package dev.flowsight.cli;

import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.Version;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** The same as {@code --version}, as zenflow and goflow spell it. */
@Command(name = "version", description = "Show the version.")
final class VersionCommand implements Callable<Integer> {
  private final Terminal terminal;

  VersionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.out().println(Version.line());
    return Exit.FINE;
  }
}
