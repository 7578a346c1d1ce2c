package dev.flowsight.runner.ai.models;

import java.util.List;
import java.util.Map;

/**
 * Everything that one request holds.
 *
 * @param system empty for none
 * @param mustCall whether the answer has to be a tool call
 */
public record Prompt(
    String system,
    List<Message> messages,
    List<Offer> tools,
    boolean mustCall,
    Sampling sampling,
    Thinking thinking,
    boolean stream) {

  /** A tool as the model sees it; {@code schema} is the JSON Schema of its arguments. */
  public record Offer(String name, String description, Map<String, ?> schema) {}
}
