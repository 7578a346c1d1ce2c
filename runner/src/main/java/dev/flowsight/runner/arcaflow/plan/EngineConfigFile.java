package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.arcaflow.syntax.DeployerConfig;
import dev.flowsight.typecheck.arcaflow.syntax.EngineConfig;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.readers.YamlReader;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The config that a run uses: the file given with {@code --config}, or the engine's defaults.
 *
 * @param folder where the relative paths of a {@code process} deployer start
 */
public record EngineConfigFile(EngineConfig config, Path folder) {
  public static EngineConfigFile read(Run run) {
    RunOptions options = run.options();
    if (options.config().isEmpty()) {
      return new EngineConfigFile(EngineConfig.DEFAULT, options.directory());
    }
    Path path = options.config().get();
    YamlFile file = run.read(path, YamlReader.GO_YAML);
    Optional<Span> legacy = EngineConfig.legacyDeployer(file.root());
    if (legacy.isPresent()) {
      throw new Refusal(
              "\"deployer\" is from before engine 0.9; write deployers: {image: {deployer_name: NAME}}")
          .at(file.whole().at(legacy.get()));
    }
    try {
      return new EngineConfigFile(EngineConfig.read(file.root()), requireNonNull(path.getParent()));
    } catch (Rejection e) {
      throw new Refusal("invalid config: " + e.describe()).at(file.locate(e.path()));
    }
  }

  /** The {@code config.yaml} beside a workflow, if it names deployers. */
  public static Optional<Path> beside(Path workflow) {
    Path file = workflow.resolveSibling("config.yaml");
    boolean deploys =
        Disk.FILES.read(file) instanceof Content.Text found
            && EngineConfig.declaresDeployers(Yaml.parse(found.text()).root());
    return deploys ? Optional.of(file) : Optional.empty();
  }

  /** The deployer for a {@code deployment_type}. */
  public DeployerConfig requireDeployer(String type, @Nullable Location usedAt) {
    return config
        .deployer(type)
        .orElseThrow(
            () ->
                new Refusal(
                        "no deployer serves the deployment type "
                            + Spelling.quote(type)
                            + "; add deployers."
                            + type
                            + " to the file given with --config")
                    .at(usedAt));
  }
}
