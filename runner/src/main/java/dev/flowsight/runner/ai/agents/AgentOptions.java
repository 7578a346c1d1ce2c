package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.ai.models.Thinking;
import dev.flowsight.runner.ai.tools.Permissions;
import dev.flowsight.runner.steps.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says about models and tools.
 *
 * @param maxRetries null leaves it to the workflow or the default
 * @param maxOutputTokens null leaves it to the workflow or the provider
 * @param trustedHosts hosts that a workflow's own base URL may send a key to without asking
 */
public record AgentOptions(
    boolean stream,
    Thinking thinking,
    @Nullable Integer maxRetries,
    @Nullable Integer maxOutputTokens,
    Path workdir,
    Permissions permissions,
    @Nullable Path mcpConfig,
    boolean noMcp,
    List<String> trustedHosts) {

  /** The options of every language that runs prompts. */
  public static final List<Flag> FLAGS =
      List.of(
          Flag.toggle("--stream", "Show the model's text as it arrives."),
          Flag.value("--thinking", "LEVEL", "How much models reason: off, low, medium or high."),
          Flag.value("--max-retries", "N", "Extra tries of a model request that fails."),
          Flag.value(GivenFlags.WORKDIR, "DIR", "The folder that tools work in."),
          Flag.value("--allow", "TOOLS", "Tools to allow without asking, separated by commas."),
          Flag.value("--deny", "TOOLS", "Tools to refuse without asking."),
          Flag.toggle("--strict", "Refuse every tool that --allow does not name."),
          Flag.toggle("--sandbox", "Allow the file tools, and never bash."),
          Flag.toggle("--yolo", "Allow every tool without asking."),
          Flag.value("--mcp-config", "FILE", "A JSON file of MCP servers whose tools to offer."),
          Flag.toggle("--no-mcp", "Start no MCP server."),
          Flag.value("--trust-host", "HOST", "Let the workflow's base_url send a key to HOST."));

  static AgentOptions of(RunOptions options) {
    Path workdir = options.workdir();
    if (!Files.isDirectory(workdir)) {
      throw new Refusal("--workdir: " + workdir + " is not a folder");
    }
    return new AgentOptions(
        options.flags().has("--stream"),
        thinking(options.flags().value("--thinking").orElse("off")),
        options
            .flags()
            .number("--max-retries", 0)
            .map(n -> (int) Math.min(n, 1_000_000))
            .orElse(null),
        options.maxOutputTokens().orElse(null),
        workdir,
        permissions(options),
        options.flags().value("--mcp-config").map(file -> options.find(Path.of(file))).orElse(null),
        options.flags().has("--no-mcp"),
        options.flags().values("--trust-host"));
  }

  private static Thinking thinking(String level) {
    List<String> levels = List.of("off", "low", "medium", "high");
    if (!levels.contains(level)) {
      throw Refusal.unknown("--thinking has no level", level, levels);
    }
    return Thinking.valueOf(level.toUpperCase(Locale.ROOT));
  }

  private static Permissions permissions(RunOptions options) {
    try {
      return Permissions.of(
          names(options, "--allow"),
          names(options, "--deny"),
          options.flags().has("--strict"),
          options.flags().has("--sandbox"),
          options.flags().has("--yolo"));
    } catch (IllegalArgumentException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> names(RunOptions options, String flag) {
    return options.flags().values(flag).stream()
        .flatMap(list -> Stream.of(list.split(",")))
        .toList();
  }
}
