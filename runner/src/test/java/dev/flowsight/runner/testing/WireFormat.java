package dev.flowsight.runner.testing;

import static dev.flowsight.typecheck.values.Json.object;

import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The four reply formats, as the providers' API references describe them. */
enum WireFormat {
  OPENAI {
    @Override
    Object whole(CannedReply reply, String model, int serial) {
      var message = object("role", "assistant", "content", orNull(reply.text()));
      if (!reply.reasoning().isEmpty()) {
        message.put("reasoning_content", reply.reasoning());
      }
      List<Object> calls = new ArrayList<>();
      for (CannedReply.Call call : reply.calls()) {
        var function = object("name", call.name(), "arguments", call.arguments());
        calls.add(object("id", id(serial, calls.size()), "type", "function", "function", function));
      }
      if (!calls.isEmpty()) {
        message.put("tool_calls", calls);
      }
      var choice = object("index", 0, "message", message, "finish_reason", finish(reply));
      return envelope("chat.completion", model, List.of(choice), usage());
    }

    @Override
    List<String> events(CannedReply reply, String model, int serial) {
      List<Object> deltas = new ArrayList<>(List.of(object("role", "assistant", "content", "")));
      pieces(reply.reasoning()).forEach(piece -> deltas.add(object("reasoning_content", piece)));
      pieces(reply.text()).forEach(piece -> deltas.add(object("content", piece)));
      for (int i = 0; i < reply.calls().size(); i++) {
        CannedReply.Call call = reply.calls().get(i);
        var head = object("index", i, "id", id(serial, i), "type", "function");
        head.put("function", object("name", call.name(), "arguments", ""));
        deltas.add(object("tool_calls", List.of(head)));
        for (String piece : pieces(call.arguments())) {
          var more = object("index", i, "function", object("arguments", piece));
          deltas.add(object("tool_calls", List.of(more)));
        }
      }
      List<String> events = new ArrayList<>();
      deltas.forEach(delta -> events.add(chunk(model, delta, null)));
      events.add(chunk(model, object(), finish(reply)));
      events.add(data(envelope("chat.completion.chunk", model, List.of(), usage())));
      events.add("data: [DONE]\n\n");
      return events;
    }

    @Override
    Object error(int status, String message) {
      return object("error", object("message", message, "type", "api_error", "code", null));
    }

    private String chunk(String model, Object delta, @Nullable String finish) {
      var choice = object("index", 0, "delta", delta, "finish_reason", finish);
      return data(envelope("chat.completion.chunk", model, List.of(choice), null));
    }

    private Object envelope(String kind, String model, List<?> choices, @Nullable Object usage) {
      var envelope = object("id", "chatcmpl-1", "object", kind, "created", 1, "model", model);
      envelope.putAll(object("choices", choices, "usage", usage));
      return envelope;
    }

    private Object usage() {
      return object("prompt_tokens", IN, "completion_tokens", OUT, "total_tokens", IN + OUT);
    }

    private String finish(CannedReply reply) {
      return reason(reply, "stop", "tool_calls");
    }
  },

  ANTHROPIC {
    @Override
    Object whole(CannedReply reply, String model, int serial) {
      List<Object> blocks = new ArrayList<>();
      if (!reply.reasoning().isEmpty()) {
        blocks.add(object("type", "thinking", "thinking", reply.reasoning(), "signature", SIGNED));
      }
      if (!reply.text().isEmpty()) {
        blocks.add(object("type", "text", "text", reply.text()));
      }
      for (CannedReply.Call call : reply.calls()) {
        blocks.add(toolUse(id(serial, blocks.size()), call.name(), parsed(call)));
      }
      return message(model, blocks, stop(reply), OUT);
    }

    @Override
    List<String> events(CannedReply reply, String model, int serial) {
      List<String> events = new ArrayList<>();
      events.add(event("message_start", "message", message(model, List.of(), null, 1)));
      events.add(event("ping"));
      int index = 0;
      if (!reply.reasoning().isEmpty()) {
        List<Object> deltas = deltas("thinking_delta", "thinking", reply.reasoning());
        deltas.add(object("type", "signature_delta", "signature", SIGNED));
        block(events, index++, object("type", "thinking", "thinking", ""), deltas);
      }
      if (!reply.text().isEmpty()) {
        List<Object> deltas = deltas("text_delta", "text", reply.text());
        block(events, index++, object("type", "text", "text", ""), deltas);
      }
      for (CannedReply.Call call : reply.calls()) {
        Object start = toolUse(id(serial, index), call.name(), object());
        block(events, index++, start, deltas("input_json_delta", "partial_json", call.arguments()));
      }
      var end = object("stop_reason", stop(reply), "stop_sequence", null);
      events.add(event("message_delta", "delta", end, "usage", object("output_tokens", OUT)));
      events.add(event("message_stop"));
      return events;
    }

    @Override
    Object error(int status, String message) {
      String type = status == 429 ? "rate_limit_error" : "api_error";
      return object("type", "error", "error", object("type", type, "message", message));
    }

    private void block(List<String> events, int index, Object start, List<Object> deltas) {
      events.add(event("content_block_start", "index", index, "content_block", start));
      deltas.forEach(d -> events.add(event("content_block_delta", "index", index, "delta", d)));
      events.add(event("content_block_stop", "index", index));
    }

    private List<Object> deltas(String type, String field, String text) {
      List<Object> deltas = new ArrayList<>();
      pieces(text).forEach(piece -> deltas.add(object("type", type, field, piece)));
      return deltas;
    }

    private String event(String type, Object... fields) {
      var event = object("type", type);
      event.putAll(object(fields));
      return "event: " + type + "\n" + data(event);
    }

    private Object toolUse(String id, String name, Object input) {
      return object("type", "tool_use", "id", id, "name", name, "input", input);
    }

    private Object message(String model, List<?> blocks, @Nullable String stop, int output) {
      var message = object("id", "msg_1", "type", "message", "role", "assistant", "model", model);
      message.putAll(object("content", blocks, "stop_reason", stop, "stop_sequence", null));
      message.put("usage", object("input_tokens", IN, "output_tokens", output));
      return message;
    }

    private String stop(CannedReply reply) {
      return reason(reply, "end_turn", "tool_use");
    }
  },

  GEMINI {
    @Override
    Object whole(CannedReply reply, String model, int serial) {
      return response(
          model,
          parts(reply, text -> text.isEmpty() ? List.of() : List.of(text)),
          reason(reply, "STOP", "STOP"));
    }

    @Override
    List<String> events(CannedReply reply, String model, int serial) {
      List<String> events = new ArrayList<>();
      for (Object part : parts(reply, WireFormat::pieces)) {
        events.add(data(response(model, List.of(part), null)));
      }
      events.add(data(response(model, List.of(object("text", "")), reason(reply, "STOP", "STOP"))));
      return events;
    }

    @Override
    Object error(int status, String message) {
      String name = status == 429 ? "RESOURCE_EXHAUSTED" : "INTERNAL";
      return object("error", object("code", status, "message", message, "status", name));
    }

    private List<Object> parts(CannedReply reply, Function<String, List<String>> split) {
      List<Object> parts = new ArrayList<>();
      split.apply(reply.reasoning()).forEach(t -> parts.add(object("text", t, "thought", true)));
      split.apply(reply.text()).forEach(t -> parts.add(object("text", t)));
      for (CannedReply.Call call : reply.calls()) {
        var part = object("functionCall", object("name", call.name(), "args", parsed(call)));
        if (!reply.reasoning().isEmpty() && call.equals(reply.calls().get(0))) {
          part.put("thoughtSignature", SIGNED);
        }
        parts.add(part);
      }
      return parts;
    }

    private Object response(String model, List<Object> parts, @Nullable String finish) {
      var candidate = object("content", object("role", "model", "parts", parts), "index", 0);
      var response = object("candidates", List.of(candidate), "modelVersion", model);
      if (finish != null) {
        candidate.put("finishReason", finish);
        response.put(
            "usageMetadata",
            object(
                "promptTokenCount", IN, "candidatesTokenCount", OUT, "totalTokenCount", IN + OUT));
      }
      return response;
    }
  },

  BEDROCK {
    @Override
    Object whole(CannedReply reply, String model, int serial) {
      List<Object> blocks = new ArrayList<>();
      if (!reply.reasoning().isEmpty()) {
        var thought = object("text", reply.reasoning(), "signature", SIGNED);
        blocks.add(object("reasoningContent", object("reasoningText", thought)));
      }
      if (!reply.text().isEmpty()) {
        blocks.add(object("text", reply.text()));
      }
      for (CannedReply.Call call : reply.calls()) {
        blocks.add(
            object(
                "toolUse",
                object(
                    "toolUseId",
                    id(serial, blocks.size()),
                    "name",
                    call.name(),
                    "input",
                    parsed(call))));
      }
      var response =
          object("output", object("message", object("role", "assistant", "content", blocks)));
      response.put("stopReason", reason(reply, "end_turn", "tool_use"));
      response.put(
          "usage", object("inputTokens", IN, "outputTokens", OUT, "totalTokens", IN + OUT));
      return response;
    }

    @Override
    List<String> events(CannedReply reply, String model, int serial) {
      throw new IllegalStateException("Converse does not stream");
    }

    @Override
    Object error(int status, String message) {
      return object("message", message);
    }
  };

  private static final int IN = ModelServer.INPUT_TOKENS;
  private static final int OUT = ModelServer.OUTPUT_TOKENS;
  private static final String SIGNED = ModelServer.SIGNATURE;

  abstract Object whole(CannedReply reply, String model, int serial);

  /** The server-sent events, each with its blank line. */
  abstract List<String> events(CannedReply reply, String model, int serial);

  abstract Object error(int status, String message);

  static Optional<WireFormat> at(String path) {
    if (path.endsWith("/chat/completions")) {
      return Optional.of(OPENAI);
    }
    if (path.matches("/model/.+/converse")) {
      return Optional.of(BEDROCK);
    }
    if (path.equals("/v1/messages")) {
      return Optional.of(ANTHROPIC);
    }
    boolean gemini = path.matches("/v1beta/models/[^:]+:(streamG|g)enerateContent");
    return gemini ? Optional.of(GEMINI) : Optional.empty();
  }

  private static String reason(CannedReply reply, String answered, String called) {
    return !reply.stop().isEmpty() ? reply.stop() : reply.calls().isEmpty() ? answered : called;
  }

  private static List<String> pieces(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=[ :])"));
  }

  private static String id(int serial, int index) {
    return "call_" + serial + "_" + index;
  }

  private static String data(Object value) {
    return "data: " + Json.compact(value) + "\n\n";
  }

  private static Object parsed(CannedReply.Call call) {
    return Json.readObject(call.arguments()).orElseThrow();
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
