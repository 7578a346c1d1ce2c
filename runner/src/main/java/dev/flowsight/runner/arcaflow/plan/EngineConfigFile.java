package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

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
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.names.Spelling;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The config that a run uses: the file given with {@code --config}, the project's, or the engine's
 * defaults.
 *
 * @param folder where the relative paths of a {@code process} deployer start
 */
public record EngineConfigFile(EngineConfig config, Path folder) {
  public static EngineConfigFile read(Run run) {
    RunOptions options = run.options();
    Path path = options.config().or(run::projectConfig).orElse(null);
    if (path == null) {
      return new EngineConfigFile(EngineConfig.DEFAULT, options.directory());
    }
    // flowsight's own deployers do take the keys that the engine declares and cannot set.
    YamlFile file =
        run.readCompanion(path, Companion.Kind.CONFIG, error -> error.is(Code.ENGINE_DEFECT));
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
