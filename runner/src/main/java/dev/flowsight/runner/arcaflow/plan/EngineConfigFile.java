package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The engine's config file, converted and with its defaults.
 *
 * @param folder where the relative paths of a {@code process} deployer start
 */
public record EngineConfigFile(Map<?, ?> values, Path folder) {
  private static final Map<String, Object> DEFAULT_DEPLOYERS =
      Map.of("image", Map.of(DeployerKeys.NAME, "podman"));

  public static EngineConfigFile read(RunOptions options) {
    if (options.config().isEmpty()) {
      return new EngineConfigFile(Map.of(), options.directory());
    }
    Path path = options.config().get();
    YamlFile file = YamlFile.read(options, path);
    Object given = YamlAsText.ofInput(Merges.apply(file.root()));
    if (given instanceof Map<?, ?> map && map.containsKey("deployer")) {
      throw new Refusal(
              "\"deployer\" is from before engine 0.9; write deployers: {image: {deployer_name: NAME}}")
          .at(file.locate(List.of("deployer")));
    }
    try {
      Object values = Coercion.convert(given.equals("") ? Map.of() : given, keys());
      return new EngineConfigFile((Map<?, ?>) values, requireNonNull(path.getParent()));
    } catch (Rejection e) {
      throw new Refusal("invalid config: " + e.describe()).at(file.locate(e.path()));
    }
  }

  private static Type keys() {
    Field level = Field.optional("level", Type.choice("debug", "info", "warning", "error"), "");
    Type deployers =
        Type.struct(
            "Deployers",
            Field.optional("image", DeployerKeys.of("image"), ""),
            Field.optional("python", DeployerKeys.of("python"), ""));
    return Type.struct(
        "Config",
        Field.optional("deployers", deployers, ""),
        Field.optional(
            "log",
            Type.struct("Log", level, Field.optional("destination", Type.choice("stdout"), "")),
            ""),
        Field.optional("logged_outputs", Type.map(Type.struct("LoggedOutput", level)), ""),
        Field.optional("plugins", Type.list(Type.text()), ""));
  }

  /** The config of the deployer for a {@code deployment_type}. */
  public Object requireDeployer(String type, @Nullable Location usedAt) {
    Object deployer =
        (values.get("deployers") instanceof Map<?, ?> given ? given : DEFAULT_DEPLOYERS).get(type);
    if (deployer == null) {
      throw new Refusal(
              "no deployer serves the deployment type "
                  + Spelling.quote(type)
                  + "; add deployers."
                  + type
                  + " to the file given with --config")
          .at(usedAt);
    }
    return deployer;
  }

  /** The level at which outputs with this id are logged, if they are. */
  public Optional<String> loggedLevel(String outputId) {
    return values.get("logged_outputs") instanceof Map<?, ?> outputs
            && outputs.get(outputId) instanceof Map<?, ?> logged
        ? Optional.of(Objects.toString(logged.get("level"), "info"))
        : Optional.empty();
  }

  /** Logs a line unless {@code log.level} hides it; at level debug, debug lines are shown too. */
  public void log(RunScope scope, String level, String message) {
    List<String> levels = List.of("debug", "info", "warning", "error");
    Object least = values.get("log") instanceof Map<?, ?> log ? log.get("level") : null;
    if (levels.indexOf(level) < levels.indexOf(Objects.toString(least, "info"))) {
      scope.debug(message);
    } else if (levels.indexOf(level) < levels.indexOf("warning")) {
      scope.note(message);
    } else {
      scope.warn(message);
    }
  }
}
