package dev.flowsight.runner.ai.models;

import dev.flowsight.typecheck.values.Json;
import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.Content;
import dev.langchain4j.data.message.ImageContent;
import dev.langchain4j.data.message.PdfFileContent;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.TextContent;
import dev.langchain4j.data.message.ToolExecutionResultMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.anthropic.AnthropicTokenUsage;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ToolChoice;
import dev.langchain4j.model.chat.request.json.JsonObjectSchema;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.googleai.GoogleAiGeminiTokenUsage;
import dev.langchain4j.model.openai.OpenAiTokenUsage;
import dev.langchain4j.model.output.TokenUsage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Between our messages and LangChain4j's, so that no other package depends on the library. */
final class MessageTranslation {
  private MessageTranslation() {}

  static ChatRequest request(Prompt prompt, Provider provider) {
    List<ChatMessage> messages = new ArrayList<>();
    if (!prompt.system().isBlank()) {
      messages.add(SystemMessage.from(prompt.system()));
    }
    for (Message message : prompt.messages()) {
      if (message instanceof Message.User user) {
        messages.add(user(user));
      } else if (message instanceof Message.ToolOutput output) {
        messages.add(toolOutput(output, provider));
      } else if (message instanceof Message.Answer answer && !isEmpty(answer)) {
        messages.add(assistant(answer));
      }
    }
    ChatRequest.Builder request =
        ChatRequest.builder()
            .messages(messages)
            .temperature(prompt.sampling().temperature())
            .topP(prompt.sampling().topP());
    if (!prompt.tools().isEmpty()) {
      request.toolSpecifications(prompt.tools().stream().map(MessageTranslation::tool).toList());
    }
    if (prompt.mustCall()) {
      request.toolChoice(ToolChoice.REQUIRED);
    }
    return request.build();
  }

  /** Providers refuse a turn that says nothing, although their models produce them. */
  static boolean isEmpty(Message.Answer answer) {
    return answer.text().isBlank() && answer.calls().isEmpty();
  }

  static String textOf(Message.User user) {
    return user.text().isBlank() ? "(no instructions)" : user.text();
  }

  static String textOf(Message.ToolOutput output) {
    return output.text().isBlank() ? "(no output)" : output.text();
  }

  private static UserMessage user(Message.User user) {
    List<Content> contents = new ArrayList<>();
    contents.add(TextContent.from(textOf(user)));
    for (Attachment file : user.attachments()) {
      contents.add(
          file.mediaType().startsWith("image/")
              ? ImageContent.from(file.base64(), file.mediaType())
              : PdfFileContent.from(file.base64(), file.mediaType()));
    }
    return UserMessage.from(contents);
  }

  private static ChatMessage toolOutput(Message.ToolOutput output, Provider provider) {
    return ToolExecutionResultMessage.builder()
        .id(output.call().id())
        .toolName(output.call().name())
        .text(textOf(output))
        .isError(output.failed() && provider == Provider.ANTHROPIC ? true : null)
        .build();
  }

  private static AiMessage assistant(Message.Answer answer) {
    List<ToolExecutionRequest> calls = new ArrayList<>();
    for (Message.ToolCall call : answer.calls()) {
      calls.add(
          ToolExecutionRequest.builder()
              .id(call.id())
              .name(call.name())
              .arguments(call.parsedArguments().isPresent() ? call.arguments() : "{}")
              .build());
    }
    return AiMessage.builder()
        .text(answer.text().isEmpty() ? null : answer.text())
        .thinking(answer.reasoning().isEmpty() ? null : answer.reasoning())
        .toolExecutionRequests(calls)
        .attributes(new LinkedHashMap<>(answer.signatures()))
        .build();
  }

  /** Each property goes as raw JSON, since the library's typed schemas drop most keywords. */
  private static ToolSpecification tool(Prompt.Offer offer) {
    JsonObjectSchema.Builder schema = JsonObjectSchema.builder();
    if (offer.schema().get("properties") instanceof Map<?, ?> properties) {
      properties.forEach(
          (name, property) -> schema.addProperty(name.toString(), raw(property, offer.schema())));
    }
    if (offer.schema().get("required") instanceof List<?> required) {
      schema.required(required.stream().map(String::valueOf).toList());
    }
    return ToolSpecification.builder()
        .name(offer.name())
        .description(offer.description())
        .parameters(schema.build())
        .build();
  }

  private static JsonRawSchema raw(@Nullable Object property, Map<String, ?> root) {
    Object whole = property instanceof Map ? inlined(property, root, Set.of()) : Map.of();
    return JsonRawSchema.from(Json.compact(whole));
  }

  /** The root's definitions are not sent, so local references are spelt out; a cycle is "any". */
  private static @Nullable Object inlined(
      @Nullable Object value, Map<String, ?> root, Set<String> open) {
    if (value instanceof List<?> list) {
      return list.stream().map(item -> inlined(item, root, open)).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
    map.forEach((key, item) -> copy.put(key, inlined(item, root, open)));
    if (map.get("$ref") instanceof String ref && ref.startsWith("#")) {
      copy.remove("$ref");
      Object target = root;
      for (String key : ref.substring(1).split("/")) {
        if (!key.isEmpty()) {
          target = target instanceof Map<?, ?> parent ? parent.get(key) : null;
        }
      }
      Set<String> deeper = new HashSet<>(open);
      if (deeper.add(ref) && inlined(target, root, deeper) instanceof Map<?, ?> found) {
        found.forEach(copy::putIfAbsent);
      }
    }
    return copy;
  }

  static Message.Answer answer(ChatResponse response, String model) {
    AiMessage message = response.aiMessage();
    List<Message.ToolCall> calls = new ArrayList<>();
    for (ToolExecutionRequest call : message.toolExecutionRequests()) {
      String arguments = orEmpty(call.arguments());
      calls.add(
          new Message.ToolCall(
              call.id() == null || call.id().isBlank() ? "call_" + calls.size() : call.id(),
              call.name() == null || call.name().isBlank() ? "unnamed" : call.name(),
              arguments.isBlank() ? "{}" : arguments));
    }
    Map<String, String> signatures = new LinkedHashMap<>();
    for (Map.Entry<String, Object> attribute : message.attributes().entrySet()) {
      if (attribute.getValue() instanceof String text) {
        signatures.put(attribute.getKey(), text);
      }
    }
    return new Message.Answer(
        orEmpty(message.text()),
        orEmpty(message.thinking()),
        calls,
        signatures,
        tokens(response.tokenUsage()),
        model);
  }

  static Tokens tokens(@Nullable TokenUsage usage) {
    if (usage == null) {
      return Tokens.NONE;
    }
    long reasoning = 0;
    long cacheRead = 0;
    long cacheWrite = 0;
    if (usage instanceof OpenAiTokenUsage openAi) {
      var input = openAi.inputTokensDetails();
      var output = openAi.outputTokensDetails();
      cacheRead = input == null ? 0 : count(input.cachedTokens());
      reasoning = output == null ? 0 : count(output.reasoningTokens());
    } else if (usage instanceof AnthropicTokenUsage anthropic) {
      cacheRead = count(anthropic.cacheReadInputTokens());
      cacheWrite = count(anthropic.cacheCreationInputTokens());
    } else if (usage instanceof GoogleAiGeminiTokenUsage gemini) {
      cacheRead = count(gemini.cachedContentTokenCount());
      reasoning = count(gemini.thoughtsTokenCount());
    }
    return new Tokens(
        count(usage.inputTokenCount()),
        count(usage.outputTokenCount()),
        reasoning,
        cacheRead,
        cacheWrite);
  }

  private static long count(@Nullable Integer count) {
    return count == null ? 0 : count;
  }

  private static String orEmpty(@Nullable String text) {
    return text == null ? "" : text;
  }
}
