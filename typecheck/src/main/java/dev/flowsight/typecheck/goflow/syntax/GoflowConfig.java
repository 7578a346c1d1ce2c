package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A workflow's {@code config}, with goflow's defaults. */
public record GoflowConfig(Node node) {
  /** The user's own model provider. */
  public record ProviderSettings(Node node) {
    public String type() {
      return GoMapping.text(node, "type");
    }

    public String baseUrl() {
      return GoMapping.text(node, "base_url");
    }

    public String apiKeyEnv() {
      return GoMapping.text(node, "api_key_env");
    }
  }

  /** {@code shared_memory}, which has an effect only as documented. */
  public record MemorySettings(Node node) {
    public boolean enabled() {
      return GoMapping.flag(node, "enabled", false);
    }

    public boolean injectIntoPrompt() {
      return GoMapping.flag(node, "inject_into_prompt", false);
    }

    public String initialContent() {
      return GoMapping.text(node, "initial_content");
    }

    public String initialFile() {
      return GoMapping.text(node, "initial_file");
    }

    public @Nullable Scalar initialFileScalar() {
      return GoMapping.scalar(node, "initial_file");
    }
  }

  public String model() {
    return GoMapping.text(node, "model");
  }

  public String auditDir() {
    String written = GoMapping.text(node, "audit_dir");
    return written.isEmpty() ? ".workflow-runs" : written;
  }

  public int auditRetention() {
    return GoMapping.integer(node, "audit_retention");
  }

  public int maxConcurrency() {
    return GoMapping.integer(node, "max_concurrency");
  }

  public boolean interactive() {
    return GoMapping.flag(node, "interactive", false);
  }

  public boolean streaming() {
    return GoMapping.flag(node, "streaming", false);
  }

  public String logLevel() {
    String written = GoMapping.text(node, "log_level");
    return written.isEmpty() ? "info" : written;
  }

  public List<String> agentSearchPaths() {
    return GoMapping.texts(node, "agent_search_paths");
  }

  /** Null if the list is not given. */
  public @Nullable Node agentSearchPathsNode() {
    return GoMapping.given(node, "agent_search_paths");
  }

  public @Nullable ProviderSettings provider() {
    Node provider = GoMapping.given(node, "provider");
    return provider == null ? null : new ProviderSettings(provider);
  }

  public MemorySettings sharedMemory() {
    return new MemorySettings(GoMapping.section(node, "shared_memory"));
  }

  public @Nullable Entry sharedMemoryEntry() {
    return node.entry("shared_memory").orElse(null);
  }

  public @Nullable TruncateSettings truncate() {
    return TruncateSettings.in(node);
  }
}
