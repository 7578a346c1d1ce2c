package dev.flowsight.cli.graph;

import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.typecheck.model.Analysis;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Serves the viewer until it is interrupted. */
@Command(name = "view", description = "Show a workflow's graph in the browser, and follow edits.")
public final class ViewCommand implements Callable<Integer> {
  private static final long PAUSE_MILLIS = 200;

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The workflow.")
  private String file = "";

  @Option(names = "--port", paramLabel = "N", description = "The port; by default a free one.")
  private int port;

  @Option(names = "--open", description = "Open the address in the default browser.")
  private boolean open;

  @Mixin private final LanguageOptions language = new LanguageOptions();

  public ViewCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (file.equals("-")) {
      throw new UsageError(
          "view follows a file; for stdin, use \"flowsight graph - --format html\"");
    }
    if (port < 0 || port > 65_535) {
      throw new UsageError("--port must be between 0 and 65535");
    }
    Analysis analysis = language.workflow(terminal, file);
    try (LiveView live = LiveView.open(analysis, Path.of(file), port)) {
      terminal.out().println(live.viewer().url());
      terminal.note("Open this address to see " + file + " as you edit it. Ctrl-C stops.");
      if (open) {
        browse(live.viewer().url());
      }
      // Comparing texts works with every editor's way of saving, and on network drives.
      while (true) {
        Thread.sleep(PAUSE_MILLIS);
        live.refresh(language.request());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Exit.INTERRUPTED;
    }
  }

  private void browse(String url) {
    String system = System.getProperty("os.name", "");
    List<String> command =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", url);
    try {
      new ProcessBuilder(command)
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.INHERIT)
          .start();
    } catch (IOException e) {
      terminal.note("note: cannot start " + command.get(0) + "; open the address yourself");
    }
  }
}
