package dev.flowsight.typecheck.goflow.syntax;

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
    List<GoflowStep> steps,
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
      inputs.put(input.name(), GoYamlFields.text(input.value(), "default"));
    }
    Node output = GoYamlFields.section(root, "output");
    Config config = config(GoYamlFields.section(root, "config"));
    List<GoflowStep> steps = new ArrayList<>();
    for (Node step : GoYamlFields.steps(root)) {
      steps.add(GoflowStep.read(step, config.interactive()));
    }
    String format = format(GoYamlFields.text(output, "format")).orElse("markdown");
    return new Workflow(
        root,
        GoYamlFields.text(root, "name"),
        inputs,
        config,
        steps,
        GoYamlFields.texts(output, "steps"),
        format);
  }

  public static Optional<String> format(String written) {
    String format = written.strip().toLowerCase(Locale.ROOT);
    return switch (format) {
      case "markdown", "json", "plain" -> Optional.of(format);
      case "text" -> Optional.of("plain");
      default -> Optional.empty();
    };
  }

  private static Config config(Node config) {
    Node provider = GoYamlFields.given(config, "provider").orElse(null);
    Node memory = GoYamlFields.section(config, "shared_memory");
    String auditDir = GoYamlFields.text(config, "audit_dir");
    return new Config(
        GoYamlFields.text(config, "model"),
        auditDir.isEmpty() ? ".workflow-runs" : auditDir,
        GoYamlFields.integer(config, "audit_retention"),
        GoYamlFields.integer(config, "max_concurrency"),
        GoYamlFields.flag(config, "interactive", false),
        GoYamlFields.texts(config, "agent_search_paths"),
        provider == null
            ? null
            : new Provider(
                GoYamlFields.text(provider, "type"),
                GoYamlFields.text(provider, "base_url"),
                GoYamlFields.text(provider, "api_key_env"),
                provider.span()),
        new SharedMemory(
            GoYamlFields.flag(memory, "enabled", false),
            GoYamlFields.flag(memory, "inject_into_prompt", false),
            GoYamlFields.text(memory, "initial_content"),
            GoYamlFields.text(memory, "initial_file")));
  }

  /** Knows each step's level. */
  public Ancestry ancestry() {
    Map<String, List<String>> needs = new LinkedHashMap<>();
    for (GoflowStep step : steps) {
      needs.put(step.id(), step.dependsOn());
    }
    return new Ancestry(needs);
  }

  /** The agents under {@code agents}; nothing if it is absent, so that discovery decides. */
  public Optional<Map<String, AgentFile>> declaredAgents(FileSource files, Path folder) {
    if (GoYamlFields.given(root, "agents").isEmpty()) {
      return Optional.empty();
    }
    Map<String, AgentFile> agents = new LinkedHashMap<>();
    for (Entry agent : root.entries("agents")) {
      String file = GoYamlFields.text(agent.value(), "file");
      agents.put(
          agent.name(),
          file.isEmpty()
              ? AgentFile.inline(agent.name(), GoYamlFields.section(agent.value(), "inline"))
              : AgentFile.load(files, folder.resolve(file).normalize()));
    }
    return Optional.of(agents);
  }
}
