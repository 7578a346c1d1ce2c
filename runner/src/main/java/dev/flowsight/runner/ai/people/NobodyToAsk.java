package dev.flowsight.runner.ai.people;

/** There is no terminal and no viewer, or they went away. */
public final class NobodyToAsk extends RuntimeException {
  NobodyToAsk(String message) {
    super(message);
  }
}
