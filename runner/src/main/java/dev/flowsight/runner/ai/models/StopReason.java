package dev.flowsight.runner.ai.models;

import dev.flowsight.typecheck.values.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a model stopped, read from the reply as it came. The library drops refusals and blocked
 * prompts, and takes a reason that it does not know for none.
 *
 * @param word the provider's own, with its field, as in {@code finish_reason: length}
 * @param detail the provider's explanation; may be empty
 */
record StopReason(Cause cause, String word, String detail) {
  /** What the providers' many words come to. */
  enum Cause {
    FINISHED,
    TOKEN_LIMIT,
    CONTEXT_FULL,
    REFUSED,
    FILTERED,
    PROMPT_BLOCKED,
    BAD_TOOL_CALL,
    ABORTED,
    /** A word of some compatible server, which may be good or bad. */
    UNKNOWN
  }

  /** Reads a whole reply or a stream of events; empty if it gives no reason. */
  static Optional<StopReason> in(String reply) {
    List<String> events =
        reply.lines().filter(line -> line.startsWith("data:")).map(l -> l.substring(5)).toList();
    StringBuilder refusal = new StringBuilder();
    Optional<StopReason> found = Optional.empty();
    for (String text : events.isEmpty() ? List.of(reply) : events) {
      Object event = Json.readObject(text).orElse(null);
      refusal.append(textAt(event, "choices", "message", "refusal"));
      refusal.append(textAt(event, "choices", "delta", "refusal"));
      // Some gateways close every stream with a good reason of their own, after the real one.
      if (found.isEmpty() || found.get().cause() == Cause.FINISHED) {
        Optional<StopReason> own =
            openAi(event)
                .or(() -> anthropic(event))
                .or(() -> gemini(event))
                .or(() -> bedrock(event));
        found = own.isPresent() ? own : found;
      }
    }
    return refusal.toString().isBlank()
        ? found
        : Optional.of(new StopReason(Cause.REFUSED, "refusal", refusal.toString()));
  }

  private static Optional<StopReason> openAi(@Nullable Object event) {
    return of("finish_reason", textAt(event, "choices", "finish_reason"), "");
  }

  private static Optional<StopReason> anthropic(@Nullable Object event) {
    Object holder =
        event instanceof Map<?, ?> map && map.get("delta") != null ? map.get("delta") : event;
    return of(
        "stop_reason",
        textAt(holder, "stop_reason"),
        textAt(holder, "stop_details", "explanation"));
  }

  private static Optional<StopReason> bedrock(@Nullable Object event) {
    return of("stopReason", textAt(event, "stopReason"), "");
  }

  private static Optional<StopReason> gemini(@Nullable Object event) {
    String blocked = textAt(event, "promptFeedback", "blockReason");
    if (!blocked.isEmpty() && !blocked.endsWith("UNSPECIFIED")) {
      String why = textAt(event, "promptFeedback", "blockReasonMessage");
      return Optional.of(new StopReason(Cause.PROMPT_BLOCKED, "blockReason: " + blocked, why));
    }
    // Gemini has one good reason, and adds bad ones often.
    return of(
            "finishReason",
            textAt(event, "candidates", "finishReason"),
            textAt(event, "candidates", "finishMessage"))
        .map(r -> r.cause == Cause.UNKNOWN ? new StopReason(Cause.ABORTED, r.word, r.detail) : r);
  }

  private static Optional<StopReason> of(String field, String word, String detail) {
    return word.isBlank() || word.endsWith("UNSPECIFIED")
        ? Optional.empty()
        : Optional.of(new StopReason(causeOf(word), field + ": " + word, detail));
  }

  /** One table for all, since gateways pass one provider's words on in another's format. */
  private static Cause causeOf(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "stop",
          "tool_calls",
          "function_call",
          "end_turn",
          "stop_sequence",
          "tool_use",
          "eos",
          "eos_token" ->
          Cause.FINISHED;
      case "length", "max_tokens", "continuation" -> Cause.TOKEN_LIMIT;
      case "model_context_window_exceeded", "model_length" -> Cause.CONTEXT_FULL;
      case "refusal" -> Cause.REFUSED;
      case "content_filter",
          "content_filtered",
          "guardrail_intervened",
          "safety",
          "recitation",
          "language",
          "blocklist",
          "prohibited_content",
          "spii",
          "image_safety",
          "image_prohibited_content",
          "image_recitation" ->
          Cause.FILTERED;
      case "malformed_function_call",
          "malformed_tool_use",
          "unexpected_tool_call",
          "too_many_tool_calls" ->
          Cause.BAD_TOOL_CALL;
      case "pause_turn",
          "malformed_model_output",
          "error",
          "abort",
          "insufficient_system_resource" ->
          Cause.ABORTED;
      default -> Cause.UNKNOWN;
    };
  }

  /**
   * The text under these keys, or none. Of a list it takes the first, as one answer is asked for.
   */
  private static String textAt(@Nullable Object start, String... keys) {
    Object value = start;
    for (String key : keys) {
      value = value instanceof List<?> list && !list.isEmpty() ? list.get(0) : value;
      value = value instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return value instanceof String text ? text : "";
  }
}
