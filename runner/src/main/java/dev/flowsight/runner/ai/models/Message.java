package dev.flowsight.runner.ai.models;

import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One entry of a conversation, in no provider's form. */
public sealed interface Message {
  /** What the workflow says. */
  record User(String text, List<Attachment> attachments) implements Message {}

  /** A model's wish to use a tool; {@code arguments} is JSON text, which may be broken. */
  record ToolCall(String id, String name, String arguments) {
    public Optional<Map<String, @Nullable Object>> parsedArguments() {
      return Json.readObject(arguments);
    }
  }

  /** What a tool gave back. */
  record ToolOutput(ToolCall call, String text, boolean failed) implements Message {}

  /**
   * What a model says.
   *
   * @param signatures opaque texts that a provider wants back with its own reasoning
   * @param model the entry of a fall-back list that answered
   */
  record Answer(
      String text,
      String reasoning,
      List<ToolCall> calls,
      Map<String, String> signatures,
      Tokens tokens,
      String model)
      implements Message {

    /** The form in the journal. */
    public Map<String, Object> toValue() {
      return Map.of(
          "text", text,
          "reasoning", reasoning,
          "calls", calls.stream().map(c -> List.of(c.id(), c.name(), c.arguments())).toList(),
          "signatures", signatures,
          "tokens", tokens.toValue(),
          "model", model);
    }

    public static Answer fromValue(Map<?, ?> value) {
      List<ToolCall> calls = new ArrayList<>();
      if (value.get("calls") instanceof List<?> stored) {
        for (Object item : stored) {
          List<?> call = (List<?>) item;
          calls.add(new ToolCall((String) call.get(0), (String) call.get(1), (String) call.get(2)));
        }
      }
      Map<String, String> signatures = new LinkedHashMap<>();
      if (value.get("signatures") instanceof Map<?, ?> stored) {
        stored.forEach((key, text) -> signatures.put((String) key, (String) text));
      }
      return new Answer(
          String.valueOf(value.get("text")),
          String.valueOf(value.get("reasoning")),
          calls,
          signatures,
          Tokens.fromValue(value.get("tokens")),
          String.valueOf(value.get("model")));
    }
  }
}
