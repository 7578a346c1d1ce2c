package dev.flowsight.runner.ai.tools;

import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.processes.Children;
import dev.flowsight.runner.scheduler.SharedServices;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The {@code bash} tool. It starts in the working folder, but nothing keeps it there. */
public final class Shell {
  private static final long DEFAULT_SECONDS = 30;
  private static final long MOST_SECONDS = 300;

  private final Workdir workdir;
  private final Map<String, String> env;
  private final Children children;

  public Shell(Workdir workdir, Map<String, String> env, Children children) {
    this.children = children;
    this.workdir = workdir;
    this.env = env;
  }

  public Tool tool() {
    return new Tool(
        "bash",
        "Run a shell command in the working folder. Gives its stdout, then its stderr.",
        new Parameters()
            .text("command", "The command line")
            .optional("timeout_seconds", "integer", "30 unless given; at most 300")
            .schema(),
        Tool.Reach.OUTSIDE,
        this::run);
  }

  private ToolResult run(Map<String, @Nullable Object> arguments)
      throws IOException, InterruptedException {
    String command = Tool.text(arguments, "command");
    long asked = arguments.get("timeout_seconds") instanceof Number n ? n.longValue() : 0;
    long seconds = asked <= 0 ? DEFAULT_SECONDS : Math.min(asked, MOST_SECONDS);
    ProcessBuilder builder =
        File.separatorChar == '\\'
            ? new ProcessBuilder("powershell", "-NoProfile", "-Command", command)
            : new ProcessBuilder("sh", "-c", command);
    builder.directory(workdir.root().toFile()).environment().clear();
    builder.environment().putAll(env);
    Child child = children.start(builder);
    AtomicBoolean late = new AtomicBoolean();
    Future<?> timer =
        SharedServices.after(
            Duration.ofSeconds(seconds),
            () -> {
              late.set(true);
              child.stop(Duration.ofSeconds(2));
            });
    try {
      Child.Finished finished = child.finish("", FileTools.LIMIT);
      String text = finished.stdout() + finished.stderr();
      if (text.length() >= FileTools.LIMIT) {
        text = text.substring(0, FileTools.LIMIT) + FileTools.CUT;
      }
      if (late.get()) {
        return ToolResult.error(text + "the command timed out after " + seconds + "s");
      }
      int code = finished.exitCode();
      return ToolResult.ok(code == 0 ? text : text + "exit status " + code);
    } finally {
      timer.cancel(false);
    }
  }
}
