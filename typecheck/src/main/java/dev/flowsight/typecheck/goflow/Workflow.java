package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.graph.Ancestry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A goflow workflow as its engine reads it. Text that is not given is empty.
 *
 * @param root the tree, with merges applied
 * @param inputs each declared input's default
 * @param format {@code markdown}, {@code json} or {@code plain}
 */
public record Workflow(
    Node root,
    String name,
    Map<String, String> inputs,
    Config config,
    List<Step> steps,
    List<String> reported,
    String format) {

  /** {@code memory} has an effect only as documented. */
  public record Config(
      String model,
      String auditDir,
      int auditRetention,
      int maxConcurrency,
      boolean interactive,
      List<String> agentSearchPaths,
      @Nullable Provider provider,
      SharedMemory memory) {}

  /** The user's own model provider. */
  public record Provider(String type, String baseUrl, String apiKeyEnv, Span span) {}

  /** {@code config.shared_memory}. */
  public record SharedMemory(
      boolean enabled, boolean injected, String initialContent, String initialFile) {}

  public static Workflow read(Node written) {
    Node root = Merges.apply(written);
    Map<String, String> inputs = new LinkedHashMap<>();
    for (Entry input : root.entries("inputs")) {
      inputs.put(input.name(), Fields.text(input.value(), "default"));
    }
    Node output = Fields.section(root, "output");
    Config config = config(Fields.section(root, "config"));
    List<Step> steps = new ArrayList<>();
    for (Node step : Fields.steps(root)) {
      steps.add(Step.read(step, config.interactive()));
    }
    String format = format(Fields.text(output, "format")).orElse("markdown");
    return new Workflow(
        root,
        Fields.text(root, "name"),
        inputs,
        config,
        steps,
        Fields.texts(output, "steps"),
        format);
  }

  static Optional<String> format(String written) {
    String format = written.strip().toLowerCase(Locale.ROOT);
    return switch (format) {
      case "markdown", "json", "plain" -> Optional.of(format);
      case "text" -> Optional.of("plain");
      default -> Optional.empty();
    };
  }

  private static Config config(Node config) {
    Node provider = Fields.given(config, "provider").orElse(null);
    Node memory = Fields.section(config, "shared_memory");
    String auditDir = Fields.text(config, "audit_dir");
    return new Config(
        Fields.text(config, "model"),
        auditDir.isEmpty() ? ".workflow-runs" : auditDir,
        Fields.integer(config, "audit_retention"),
        Fields.integer(config, "max_concurrency"),
        Fields.flag(config, "interactive", false),
        Fields.texts(config, "agent_search_paths"),
        provider == null
            ? null
            : new Provider(
                Fields.text(provider, "type"),
                Fields.text(provider, "base_url"),
                Fields.text(provider, "api_key_env"),
                provider.span()),
        new SharedMemory(
            Fields.flag(memory, "enabled", false),
            Fields.flag(memory, "inject_into_prompt", false),
            Fields.text(memory, "initial_content"),
            Fields.text(memory, "initial_file")));
  }

  /** Knows each step's level. */
  public Ancestry ancestry() {
    Map<String, List<String>> needs = new LinkedHashMap<>();
    for (Step step : steps) {
      needs.put(step.id(), step.dependsOn());
    }
    return new Ancestry(needs);
  }

  /** The agents under {@code agents}; nothing if it is absent, so that discovery decides. */
  public Optional<Map<String, AgentFile>> declaredAgents(FileSource files, Path folder) {
    if (Fields.given(root, "agents").isEmpty()) {
      return Optional.empty();
    }
    Map<String, AgentFile> agents = new LinkedHashMap<>();
    for (Entry agent : root.entries("agents")) {
      String file = Fields.text(agent.value(), "file");
      agents.put(
          agent.name(),
          file.isEmpty()
              ? AgentFile.inline(agent.name(), Fields.section(agent.value(), "inline"))
              : AgentFile.load(files, folder.resolve(file).normalize()));
    }
    return Optional.of(agents);
  }
}
