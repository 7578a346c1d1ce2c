package dev.flowsight.cli.options;

import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.RunRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that may call a model. */
public final class ModelOptions {
  private static final int MOST_TOKENS = 100_000_000;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "The model, for steps that run prompts and are not mocked.")
  private @Nullable String model;

  @Option(
      names = "--max-output-tokens",
      paramLabel = "N",
      description = "The most tokens of one answer of a model; it wins over the workflow's limit.")
  private @Nullable Integer maxOutputTokens;

  public RunRequest applyTo(RunRequest request) {
    if (maxOutputTokens != null && (maxOutputTokens < 1 || maxOutputTokens > MOST_TOKENS)) {
      throw new UsageError("--max-output-tokens needs a whole number from 1 to " + MOST_TOKENS);
    }
    return request.model(model).maxOutputTokens(maxOutputTokens);
  }
}
