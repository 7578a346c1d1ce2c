package dev.flowsight.runner.ai.models;

/** How much a model may reason before it answers. */
public enum Thinking {
  OFF(0),
  LOW(1024),
  MEDIUM(4096),
  HIGH(16384);

  private final int budget;

  Thinking(int budget) {
    this.budget = budget;
  }

  int budget() {
    return budget;
  }
}
