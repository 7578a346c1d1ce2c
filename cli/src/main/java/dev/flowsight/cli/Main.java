package dev.flowsight.cli;

import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.ResultStream;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import java.util.Arrays;
import java.util.Optional;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Java reads this once. By default it asks a proxy for a tunnel without the proxy's password.
    System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    System.exit(run(args, Terminal.system()));
  }

  /** Runs one command and returns its exit code. */
  public static int run(String[] args, Terminal terminal) {
    int exit = execute(args, terminal);
    Optional<String> loss = ResultStream.loss(terminal.out());
    if (loss.isEmpty()) {
      return exit;
    }
    terminal.note("flowsight: cannot write the output: " + loss.get());
    return Math.max(exit, Exit.REFUSED);
  }

  private static int execute(String[] args, Terminal terminal) {
    try {
      // Building picocli's model costs more than checking a file, and paths alone need no parsing.
      if (args.length > 0 && args[0].equals("check") && hasNoOptions(args)) {
        return new CheckCommand(terminal, Arrays.asList(args).subList(1, args.length)).call();
      }
      if (LspCommand.isPlain(args)) {
        return new LspCommand(terminal).call();
      }
      return Commands.execute(args, terminal);
    } catch (UsageError refusal) {
      terminal.note("flowsight: " + refusal.getMessage());
      return Exit.REFUSED;
    } catch (OutOfMemoryError e) {
      terminal.note("flowsight: out of memory; allow more with FLOWSIGHT_JAVA_OPTS=-Xmx4g");
      return Exit.REFUSED;
    } catch (RuntimeException | StackOverflowError e) {
      terminal.note(
          "flowsight: internal error: " + e + " (FLOWSIGHT_DEBUG=1 shows where; please report it)");
      if (System.getenv("FLOWSIGHT_DEBUG") != null) {
        e.printStackTrace(terminal.err());
      }
      return Exit.REFUSED;
    }
  }

  private static boolean hasNoOptions(String[] args) {
    for (String arg : args) {
      if (arg.startsWith("-")) {
        return false;
      }
    }
    return true;
  }
}
