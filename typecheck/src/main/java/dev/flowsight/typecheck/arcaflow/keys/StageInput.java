package dev.flowsight.typecheck.arcaflow.keys;

/** The keys of a step that take tags. Each feeds one of the step's stages. */
public enum StageInput {
  DEPLOY("deploy"),
  ENABLED("enabled"),
  INPUT("input"),
  WAIT_FOR("wait_for"),
  CLOSURE_WAIT_TIMEOUT("closure_wait_timeout"),
  STOP_IF("stop_if"),
  ITEMS("items"),
  PARALLELISM("parallelism");

  private final String key;

  StageInput(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }
}
