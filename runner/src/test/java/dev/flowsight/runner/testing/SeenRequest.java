package dev.flowsight.runner.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request that reached {@link ModelServer}. The methods read any provider's format.
 *
 * @param path with the query
 * @param headers by lower-case name
 */
public record SeenRequest(
    String path, Map<String, String> headers, Map<String, @Nullable Object> body) {
  public String model() {
    return body.get("model") instanceof String name
        ? name
        : path.replaceAll(".*/models/([^:]*):.*", "$1");
  }

  public boolean streamed() {
    return Boolean.TRUE.equals(body.get("stream")) || path.contains(":streamGenerateContent");
  }

  public String system() {
    return textOf(body.get("system"))
        + textOf(body.get("systemInstruction"))
        + String.join("", said("system"));
  }

  /** The text of each user message. */
  public List<String> prompts() {
    return said("user");
  }

  /** The last user message. */
  public String prompt() {
    List<String> all = prompts();
    return all.isEmpty() ? "" : all.get(all.size() - 1);
  }

  /** The names of the tools on offer. */
  public List<String> tools() {
    List<String> names = new ArrayList<>();
    for (Map<?, ?> tool : maps(body.get("tools"))) {
      for (Object one :
          Arrays.asList(tool, tool.get("function"), tool.get("functionDeclarations"))) {
        maps(one).stream()
            .filter(map -> map.containsKey("name"))
            .forEach(map -> names.add(String.valueOf(map.get("name"))));
      }
    }
    return names;
  }

  /** What each tool call so far gave back. */
  public List<String> toolResults() {
    List<String> results = new ArrayList<>(said("tool"));
    for (Map<?, ?> message : messages()) {
      for (Map<?, ?> part : maps(message.get(message.containsKey("parts") ? "parts" : "content"))) {
        if ("tool_result".equals(part.get("type"))) {
          results.add(textOf(part.get("content")));
        } else if (part.get("functionResponse") instanceof Map<?, ?> reply) {
          maps(reply.get("response")).forEach(map -> results.add(textOf(map.get("response"))));
        }
      }
    }
    return results;
  }

  private List<String> said(String role) {
    return messages().stream()
        .filter(message -> role.equals(message.get("role")))
        .map(message -> textOf(message.containsKey("parts") ? message : message.get("content")))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private List<Map<?, ?>> messages() {
    return maps(body.get(body.containsKey("contents") ? "contents" : "messages"));
  }

  private static String textOf(@Nullable Object content) {
    if (content instanceof String text) {
      return text;
    }
    return maps(content).stream()
        .map(part -> textOf(part.get(part.containsKey("parts") ? "parts" : "text")))
        .collect(Collectors.joining());
  }

  private static List<Map<?, ?>> maps(@Nullable Object value) {
    List<Map<?, ?>> maps = new ArrayList<>();
    for (Object item : value instanceof List<?> list ? list : Collections.singletonList(value)) {
      if (item instanceof Map<?, ?> map) {
        maps.add(map);
      }
    }
    return maps;
  }
}
