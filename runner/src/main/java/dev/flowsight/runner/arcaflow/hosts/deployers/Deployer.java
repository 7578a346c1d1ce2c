package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.atp.PluginPipes;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.syntax.DeployerConfig;
import java.nio.file.Path;

/**
 * Starts plugins in two parts, so that a step that waits holds an image and not a process. What
 * fails in {@link #prepare} is the step's {@code deploy_failed}; what fails later is a crash.
 */
public interface Deployer {
  /** Does all that can be done ahead, such as pulling an image. */
  Prepared prepare(String src, RunScope scope) throws Exception;

  /** Whether one preparation serves all the steps of a run that use the same source. */
  default boolean isShared() {
    return true;
  }

  /** A plugin that is ready to start. */
  @FunctionalInterface
  interface Prepared {
    /** The plugin is removed when the scope closes. */
    PluginPipes start(RunScope scope) throws Exception;
  }

  /**
   * The deployer that a checked config selects.
   *
   * @param base where the relative paths of a {@code process} config start
   */
  static Deployer of(Run run, DeployerConfig config, Path base) {
    run.secrets().addNamed("deploy", config.converted());
    return switch (config.name()) {
      case "podman" -> new PodmanDeployer(run, config.podman());
      case "docker" -> new DockerDeployer(run, config.docker());
      case "kubernetes" -> new KubernetesDeployer(run, config.kubernetes());
      case "python" -> new PythonDeployer(run, config.python());
      case "process" -> new ProcessDeployer(run, config.process(), base);
      default -> throw new RunFailure("the deployer is unknown");
    };
  }
}
