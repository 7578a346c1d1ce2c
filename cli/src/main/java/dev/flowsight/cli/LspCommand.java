package dev.flowsight.cli;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.lsp.Server;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts the language server. */
@Command(name = "lsp", description = "Serve an editor over standard input and output.")
final class LspCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(names = "--stdio", description = "Changes nothing; some editors always pass it.")
  boolean stdio;

  @Option(names = "--clientProcessId", hidden = true)
  long clientProcessId;

  LspCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Whether these arguments start the server and need no parsing. */
  static boolean isPlain(String[] args) {
    return (args.length == 1 || (args.length == 2 && args[1].equals("--stdio")))
        && args[0].equals("lsp");
  }

  @Override
  public Integer call() {
    // One stray line from a library would corrupt the protocol.
    System.setOut(terminal.err());
    return Server.serve(terminal.in(), terminal.out());
  }
}
