package dev.flowsight.typecheck.arcaflow.syntax;

import java.util.Optional;

/** The settings of the python deployer. */
public final class PythonConfig {
  private final ConfigValue config;

  PythonConfig(ConfigValue config) {
    this.config = config;
  }

  public String interpreter() {
    return config.text("pythonPath", "python");
  }

  public Optional<String> version() {
    return config.text("pythonSemver");
  }

  /** Where modules are installed; empty for the current folder. */
  public String workdir() {
    return config.text("workdir", "");
  }

  public boolean alwaysInstalls() {
    return config.text("modulePullPolicy", "").equals("Always");
  }
}
