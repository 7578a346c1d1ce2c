package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A workflow's {@code config}, with goflow's defaults. */
public record GoflowConfig(Node node) {
  /** The user's own model provider. */
  public record ProviderSettings(Node node) {
    public String type() {
      return GoYamlFields.text(node, "type");
    }

    public String baseUrl() {
      return GoYamlFields.text(node, "base_url");
    }

    public String apiKeyEnv() {
      return GoYamlFields.text(node, "api_key_env");
    }
  }

  /** {@code shared_memory}, which has an effect only as documented. */
  public record MemorySettings(Node node) {
    public boolean enabled() {
      return GoYamlFields.flag(node, "enabled", false);
    }

    public boolean injectIntoPrompt() {
      return GoYamlFields.flag(node, "inject_into_prompt", false);
    }

    public String initialContent() {
      return GoYamlFields.text(node, "initial_content");
    }

    public String initialFile() {
      return GoYamlFields.text(node, "initial_file");
    }

    public @Nullable Scalar initialFileScalar() {
      return GoYamlFields.scalar(node, "initial_file");
    }
  }

  public String model() {
    return GoYamlFields.text(node, "model");
  }

  public String auditDir() {
    String written = GoYamlFields.text(node, "audit_dir");
    return written.isEmpty() ? ".workflow-runs" : written;
  }

  public int auditRetention() {
    return GoYamlFields.integer(node, "audit_retention");
  }

  public int maxConcurrency() {
    return GoYamlFields.integer(node, "max_concurrency");
  }

  public boolean interactive() {
    return GoYamlFields.flag(node, "interactive", false);
  }

  public boolean streaming() {
    return GoYamlFields.flag(node, "streaming", false);
  }

  public String logLevel() {
    String written = GoYamlFields.text(node, "log_level");
    return written.isEmpty() ? "info" : written;
  }

  public List<String> agentSearchPaths() {
    return GoYamlFields.texts(node, "agent_search_paths");
  }

  /** Null if the list is not given. */
  public @Nullable Node agentSearchPathsNode() {
    return GoYamlFields.given(node, "agent_search_paths");
  }

  public @Nullable ProviderSettings provider() {
    Node provider = GoYamlFields.given(node, "provider");
    return provider == null ? null : new ProviderSettings(provider);
  }

  public MemorySettings sharedMemory() {
    return new MemorySettings(GoYamlFields.section(node, "shared_memory"));
  }

  public @Nullable Entry sharedMemoryEntry() {
    return node.entry("shared_memory").orElse(null);
  }

  public @Nullable TruncateSettings truncate() {
    return TruncateSettings.in(node);
  }
}
