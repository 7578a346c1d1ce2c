package dev.flowsight.typecheck.arcaflow.syntax;

import java.time.Duration;
import java.util.Optional;

/** The settings of the docker deployer. */
public final class DockerConfig {
  private final ConfigValue config;

  DockerConfig(ConfigValue config) {
    this.config = config;
  }

  public Optional<String> host() {
    return config.at("connection").text("host");
  }

  public ClientCertificates certificates() {
    return ClientCertificates.in(config.at("connection"));
  }

  public Duration httpTimeout() {
    return config.httpTimeout();
  }

  public ContainerDeployment deployment() {
    return new ContainerDeployment(config.at("deployment"));
  }
}
