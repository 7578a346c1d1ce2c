package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.EngineConfigKeys;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.GoYaml;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The engine's config file, converted and with its defaults. */
public final class EngineConfig {
  /** What holds when no file is given. */
  public static final EngineConfig DEFAULT = new EngineConfig(Map.of());

  private static final Map<String, Object> DEFAULT_DEPLOYERS =
      Map.of("image", Map.of(DeployerKeys.NAME, "podman"));

  private final ConfigValue config;

  private EngineConfig(Object converted) {
    this.config = new ConfigValue(converted);
  }

  public static EngineConfig read(Node root) throws Rejection {
    Node config = Merges.apply(root);
    if (!(GoYaml.of(config) instanceof Map<?, ?> written)) {
      return new EngineConfig(Coercion.convert(YamlAsText.ofInput(config), EngineConfigKeys.ROOT));
    }
    Map<Object, @Nullable Object> given = new LinkedHashMap<>(written);
    if (config.has(EngineConfigKeys.DEPLOYERS)) {
      Map<String, @Nullable Object> deployers = new LinkedHashMap<>();
      for (Entry entry : config.entries(EngineConfigKeys.DEPLOYERS)) {
        // A command's words must stay as they are written, and 1.0 would not.
        boolean isProcess =
            entry.value().text(DeployerKeys.NAME).orElse("").equals(DeployerKeys.PROCESS);
        deployers.put(
            entry.name(), isProcess ? YamlAsText.ofInput(entry.value()) : GoYaml.of(entry.value()));
      }
      given.put(EngineConfigKeys.DEPLOYERS, deployers);
    }
    return new EngineConfig(Coercion.convert(given, EngineConfigKeys.ROOT));
  }

  /** The deployment types that a config has deployers for; nothing if a fault in it hides that. */
  public static Optional<Set<String>> servedTypes(Node root) {
    Node config = Merges.apply(root);
    Set<String> served =
        new HashSet<>(
            config.has(EngineConfigKeys.DEPLOYERS) ? Set.of() : DEFAULT_DEPLOYERS.keySet());
    boolean sound = config instanceof Mapping;
    for (Entry entry : config.entries()) {
      sound &= EngineConfigKeys.ROOT.fields().containsKey(entry.name());
    }
    for (Entry entry : config.entries(EngineConfigKeys.DEPLOYERS)) {
      sound &= DeployerKeys.of(entry.name()) != Type.UNKNOWN;
      served.add(entry.name());
    }
    return sound ? Optional.of(served) : Optional.empty();
  }

  public static boolean declaresDeployers(Node root) {
    return root.has(EngineConfigKeys.DEPLOYERS);
  }

  /** The deployer that serves a {@code deployment_type}. */
  public Optional<DeployerConfig> deployer(String deploymentType) {
    Map<?, ?> deployers =
        config.at("deployers").value() instanceof Map<?, ?> given ? given : DEFAULT_DEPLOYERS;
    return Optional.ofNullable(deployers.get(deploymentType)).map(DeployerConfig::new);
  }

  /** The lowest level that is shown. */
  public String logLevel() {
    return config.at("log").text("level", "info");
  }

  /** The level at which outputs with this id are logged, if they are. */
  public Optional<String> loggedLevel(String outputId) {
    ConfigValue logged = config.at("logged_outputs").at(outputId);
    return logged.value() instanceof Map
        ? Optional.of(logged.text("level", "info"))
        : Optional.empty();
  }
}
