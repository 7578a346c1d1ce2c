package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.EngineConfigKeys;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    Object given = YamlAsText.ofInput(Merges.apply(root));
    return new EngineConfig(
        Coercion.convert(given.equals("") ? Map.of() : given, EngineConfigKeys.root()));
  }

  public static boolean declaresDeployers(Node root) {
    return root.has("deployers");
  }

  /** Where the file has the one {@code deployer} of engines before 0.9, if it does. */
  public static Optional<Span> legacyDeployer(Node root) {
    return Merges.apply(root).has("deployer")
        ? Optional.of(PlainValues.locate(root, List.of("deployer")).span())
        : Optional.empty();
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
