package dev.flowsight.typecheck.arcaflow.syntax;

import java.util.Optional;

/** The settings of the podman deployer. */
public final class PodmanConfig {
  private final ConfigValue config;

  PodmanConfig(ConfigValue config) {
    this.config = config;
  }

  public String program() {
    return config.at("podman").text("path", "podman");
  }

  public Optional<String> connectionName() {
    return config.at("podman").text("connectionName");
  }

  public String containerNamePrefix() {
    return config.at("podman").text("containerNamePrefix", "arcaflow_podman");
  }

  /** Seeds the rest of each container's name; zero for no seed. */
  public long nameSeed() {
    return config.at("podman").number("rngSeed", 0);
  }

  public ContainerDeployment deployment() {
    return new ContainerDeployment(config.at("deployment"));
  }
}
