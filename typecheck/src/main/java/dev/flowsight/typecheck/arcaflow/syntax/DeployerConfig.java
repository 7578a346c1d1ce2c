package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;

/**
 * A deployer of the config file, or a step's {@code deploy}. Its name says which view applies.
 *
 * @param converted the plain data, converted to the deployer's keys
 */
public record DeployerConfig(Object converted) {
  public String name() {
    return value().text(DeployerKeys.NAME, "");
  }

  public PodmanConfig podman() {
    return new PodmanConfig(value());
  }

  public DockerConfig docker() {
    return new DockerConfig(value());
  }

  public KubernetesConfig kubernetes() {
    return new KubernetesConfig(value());
  }

  public PythonConfig python() {
    return new PythonConfig(value());
  }

  public ProcessDeployerConfig process() {
    return new ProcessDeployerConfig(value());
  }

  private ConfigValue value() {
    return new ConfigValue(converted);
  }
}
