package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The config that holds for a step, as plain values: the pipeline's, with the step's own over it.
 *
 * @param values also the free ones, which templates read as {@code config.KEY}
 */
public record JigSpecConfig(Map<String, @Nullable Object> values) {
  /** A value that should be a number, with its key for the message if it is not. */
  public record Numeric(String key, @Nullable Object value) {}

  public static JigSpecConfig of(Workflow workflow) {
    Node config = workflow.config();
    Object plain = config == null ? null : PlainValues.of(config);
    return new JigSpecConfig(Json.members(plain instanceof Map<?, ?> map ? map : Map.of()));
  }

  public JigSpecConfig overriddenBy(Map<String, @Nullable Object> own) {
    Map<String, @Nullable Object> merged = new LinkedHashMap<>(values);
    merged.putAll(own);
    return new JigSpecConfig(merged);
  }

  /** With a step's own config over it, whose templates stay as they are written. */
  public JigSpecConfig overriddenAsWritten(JigSpecStep step) {
    Map<String, @Nullable Object> own = new LinkedHashMap<>();
    for (Entry entry : step.node().entries("config")) {
      own.put(entry.name(), PlainValues.of(entry.value()));
    }
    return overriddenBy(own);
  }

  public @Nullable Object model() {
    return values.get("model");
  }

  public @Nullable Object tools() {
    return values.get("tools");
  }

  public @Nullable Object timeout() {
    return values.get("timeout");
  }

  public Numeric temperature() {
    return numeric("temperature");
  }

  public Numeric maxTokens() {
    return numeric("max_tokens");
  }

  /** How often a failing model call is tried in all. */
  public Numeric maxAttempts() {
    return numeric("max_attempts");
  }

  private Numeric numeric(String key) {
    return new Numeric(key, values.get(key));
  }
}
