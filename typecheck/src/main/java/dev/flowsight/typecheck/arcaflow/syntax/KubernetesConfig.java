package dev.flowsight.typecheck.arcaflow.syntax;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of the kubernetes deployer. The parts of the pod are plain data in the form of
 * Kubernetes' API, and each call gives a copy that the caller may change.
 */
public final class KubernetesConfig {
  private final ConfigValue config;

  KubernetesConfig(ConfigValue config) {
    this.config = config;
  }

  public String host() {
    return connection().text("host", "kubernetes.default.svc");
  }

  public String apiPath() {
    return connection().text("path", "/api");
  }

  public Optional<String> username() {
    return connection().text("username");
  }

  public Optional<String> password() {
    return connection().text("password");
  }

  public Optional<String> bearerToken() {
    return connection().text("bearerToken");
  }

  public Optional<String> serverName() {
    return connection().text("serverName");
  }

  public ClientCertificates certificates() {
    return ClientCertificates.in(connection());
  }

  public boolean isInsecure() {
    return connection().flag("insecure");
  }

  public Duration httpTimeout() {
    return config.httpTimeout();
  }

  public Map<String, Object> podMetadata() {
    return config.at("pod").at("metadata").map();
  }

  public List<Object> sidecars() {
    return spec().at("containers").plainItems();
  }

  public Map<String, Object> pluginContainer() {
    return plugin().map();
  }

  public String pluginContainerName() {
    return plugin().text("name", "arcaflow-plugin-container");
  }

  public List<Object> pluginVariables() {
    return plugin().at("env").plainItems();
  }

  /** Without the plugin's container, which is no part of Kubernetes' API. */
  public Map<String, Object> podSpec() {
    Map<String, Object> spec = spec().map();
    spec.remove("pluginContainer");
    return spec;
  }

  private ConfigValue connection() {
    return config.at("connection");
  }

  private ConfigValue spec() {
    return config.at("pod").at("spec");
  }

  private ConfigValue plugin() {
    return spec().at("pluginContainer");
  }
}
