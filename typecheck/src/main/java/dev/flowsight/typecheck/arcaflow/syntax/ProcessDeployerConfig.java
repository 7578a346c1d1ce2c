package dev.flowsight.typecheck.arcaflow.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The settings of the process deployer. A command that is not given has no words. */
public final class ProcessDeployerConfig {
  private final ConfigValue config;

  ProcessDeployerConfig(ConfigValue config) {
    this.config = config;
  }

  public Set<String> listedImages() {
    return config.at("commands").map().keySet();
  }

  public List<String> defaultCommand() {
    return config.texts("command");
  }

  public Map<String, Object> variables() {
    return config.at("env").map();
  }

  /** Empty for the folder of the file that holds these settings. */
  public String workdir() {
    return config.text("workdir", "");
  }

  public List<String> commandFor(String image) {
    return config.at("commands").texts(image);
  }
}
