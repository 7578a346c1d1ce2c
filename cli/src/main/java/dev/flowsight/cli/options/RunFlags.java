package dev.flowsight.cli.options;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.EnvFile;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.typecheck.values.Durations;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that starts a run. */
public final class RunFlags {
  @Mixin private ModelOptions models = new ModelOptions();

  @Option(
      names = "--mock",
      description = "Need no container, key or network: outside steps return samples.")
  private boolean mock;

  @Option(
      names = "--mock-file",
      paramLabel = "FILE",
      description = "Mock, with chosen results or failures for some steps.")
  private @Nullable String mockFile;

  @Option(
      names = "--env-file",
      paramLabel = "FILE",
      description = "Variables for the run, as lines of NAME=VALUE. The process's own win.")
  private @Nullable String envFile;

  /** Read once, since {@code goal} starts several runs and the file may be a pipe. */
  private @Nullable EnvFile variables;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Cancel the run after this long, such as 90s or 5m.")
  private @Nullable String timeout;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  public boolean json;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "Write every event as a line of JSON; - for stdout.")
  public @Nullable String events;

  @Option(names = "--trace", description = "Export the run's spans through OpenTelemetry.")
  public boolean trace;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress, only warnings and failures.")
  public boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Also show nested steps, tool calls and debug logs.")
  public boolean verbose;

  /** Refuses a bad file of variables. */
  public void applyTo(RunRequest request, Terminal terminal) {
    models.applyTo(request).directory(terminal.folder()).stdin(terminal.in()).mock(mock);
    request.mockFile(mockFile == null ? null : terminal.path(mockFile));
    request.timeout(limit(timeout));
    if (envFile != null && variables == null) {
      RunOptions given = request.options();
      variables = EnvFile.read(given, given.find(Path.of(envFile)));
    }
    request.envFile(variables);
  }

  public static @Nullable Duration limit(@Nullable String timeout) {
    return timeout == null
        ? null
        : Durations.parseLimit(timeout)
            .filter(time -> !time.isZero())
            .orElseThrow(() -> new UsageError("--timeout needs a time such as 90s or 5m"));
  }
}
