package dev.flowsight.runner.goflow.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.typecheck.goflow.syntax.GoflowConfig;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.Json;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The {@code config_hash} of a run's record. */
final class ConfigHash {
  private ConfigHash() {}

  /** Upstream hashes the JSON of its Go struct, with its defaults filled in. */
  static String of(GoflowConfig config) {
    GoflowConfig.MemorySettings memory = config.sharedMemory();
    GoflowConfig.ProviderSettings provider = config.provider();
    var json = Json.object("Model", config.model(), "AuditDir", config.auditDir());
    json.put("AuditRetention", config.auditRetention());
    var shared =
        Json.object("Enabled", memory.enabled(), "InjectIntoPrompt", memory.injectIntoPrompt());
    shared.put("InitialContent", memory.initialContent());
    shared.put("InitialFile", memory.initialFile());
    json.put("SharedMemory", shared);
    json.put(
        "Provider",
        provider == null
            ? null
            : Json.object(
                "Type", provider.type(),
                "BaseURL", provider.baseUrl(),
                "APIKeyEnv", provider.apiKeyEnv()));
    json.put("Streaming", config.streaming());

    json.put("LogLevel", config.logLevel());
    boolean searches = config.agentSearchPathsNode() != null;
    json.put("AgentSearchPaths", searches ? config.agentSearchPaths() : null);
    json.put("MaxConcurrency", config.maxConcurrency());
    json.put("Interactive", config.interactive());
    try {
      byte[] bytes = GoJson.compact(json).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
