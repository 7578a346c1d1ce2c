package dev.flowsight.runner.ai.models;

import static dev.flowsight.typecheck.values.JsonFields.list;
import static dev.flowsight.typecheck.values.JsonFields.map;
import static dev.flowsight.typecheck.values.JsonFields.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.http.client.HttpMethod;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.model.anthropic.AnthropicTokenUsage;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.response.ChatResponse;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call of Bedrock's Converse API. LangChain4j's own client would bring the whole AWS SDK. */
record BedrockConverse(Endpoint endpoint, Prompt prompt, ModelTransport transport)
    implements ChatModel {
  private static final String SIGNATURE = "thinking_signature";

  /** What an answer may take beside its thoughts, since the limit must exceed their budget. */
  private static final int ANSWER_TOKENS = 4096;

  /** The prompt holds all that the library's request does, and whole schemas. */
  @Override
  public ChatResponse chat(ChatRequest unused) {
    String url =
        endpoint.baseUrl()
            + "/model/"
            + URLEncoder.encode(endpoint.model(), UTF_8).replace("+", "%20")
            + "/converse";
    String body = Json.compact(body());
    HttpRequest.Builder request =
        HttpRequest.builder()
            .method(HttpMethod.POST)
            .url(url)
            .addHeader("Content-Type", "application/json")
            .body(body);
    AwsSigner signer = endpoint.signer();
    Map<String, String> proof =
        signer == null
            ? Map.of("Authorization", "Bearer " + endpoint.key())
            : signer.headers(endpoint.key(), URI.create(url), body, Instant.now());
    proof.forEach(request::addHeader);
    transport.execute(request.build());
    return response(Json.readObject(transport.received()).orElse(Map.of()));
  }

  private Map<String, Object> body() {
    Map<String, Object> body = new LinkedHashMap<>();
    if (!prompt.system().isBlank()) {
      body.put("system", List.of(Map.of("text", prompt.system())));
    }
    body.put("messages", messages());
    body.put("inferenceConfig", settings());
    if (thinks()) {
      body.put(
          "additionalModelRequestFields",
          Map.of(
              "thinking",
              Map.of("type", "enabled", "budget_tokens", (long) prompt.thinking().budget())));
    }
    if (!prompt.tools().isEmpty()) {
      var tools = Json.object("tools", prompt.tools().stream().map(BedrockConverse::tool).toList());
      if (prompt.mustCall()) {
        tools.put("toolChoice", Map.of("any", Map.of()));
      }
      body.put("toolConfig", tools);
    }
    return body;
  }

  /** Only Anthropic's models take a budget, and not together with a forced tool. */
  private boolean thinks() {
    return prompt.thinking() != Thinking.OFF
        && !prompt.mustCall()
        && endpoint.model().contains("anthropic");
  }

  private Map<String, @Nullable Object> settings() {
    Sampling sampling = prompt.sampling();
    Integer limit = sampling.maxTokens();
    if (thinks()) {
      return Json.object(
          "maxTokens",
          (long) prompt.thinking().budget() + Objects.requireNonNullElse(limit, ANSWER_TOKENS));
    }
    var settings =
        Json.object(
            "maxTokens",
            limit == null ? null : Long.valueOf(limit),
            "temperature",
            sampling.temperature(),
            "topP",
            sampling.topP());
    settings.values().removeIf(Objects::isNull);
    return settings;
  }

  private static Object tool(Prompt.Offer offer) {
    Map<String, Object> schema = new LinkedHashMap<>(offer.schema());
    schema.put("type", "object");
    String description = offer.description().isBlank() ? offer.name() : offer.description();
    return Map.of(
        "toolSpec",
        Json.object(
            "name",
            offer.name(),
            "description",
            description,
            "inputSchema",
            Map.of("json", schema)));
  }

  /** The two roles must take turns, so what one of them says in a row becomes one message. */
  private List<Object> messages() {
    List<Object> messages = new ArrayList<>();
    List<Object> content = new ArrayList<>();
    String speaker = "";
    for (Message message : prompt.messages()) {
      String role = message instanceof Message.Answer ? "assistant" : "user";
      List<Object> blocks = blocks(message, messages.size() + "-" + content.size());
      if (!blocks.isEmpty() && !role.equals(speaker)) {
        speaker = role;
        content = new ArrayList<>();
        messages.add(Json.object("role", role, "content", content));
      }
      content.addAll(blocks);
    }
    return messages;
  }

  /** {@code place} makes the names of documents differ, as they must. */
  private static List<Object> blocks(Message message, String place) {
    List<Object> blocks = new ArrayList<>();
    if (message instanceof Message.User user) {
      blocks.add(Map.of("text", MessageTranslation.textOf(user)));
      user.attachments()
          .forEach(file -> blocks.add(attachment(file, "document " + place + "-" + blocks.size())));
    } else if (message instanceof Message.ToolOutput output) {
      blocks.add(
          Map.of(
              "toolResult",
              Json.object(
                  "toolUseId",
                  output.call().id(),
                  "content",
                  List.of(Map.of("text", MessageTranslation.textOf(output))))));
    } else if (message instanceof Message.Answer answer && !MessageTranslation.isEmpty(answer)) {
      String signature = answer.signatures().get(SIGNATURE);
      if (signature != null) {
        blocks.add(
            Map.of(
                "reasoningContent",
                Map.of(
                    "reasoningText",
                    Json.object("text", answer.reasoning(), "signature", signature))));
      }
      if (!answer.text().isBlank()) {
        blocks.add(Map.of("text", answer.text()));
      }
      for (Message.ToolCall call : answer.calls()) {
        blocks.add(
            Map.of(
                "toolUse",
                Json.object(
                    "toolUseId",
                    call.id(),
                    "name",
                    call.name(),
                    "input",
                    call.parsedArguments().orElse(Map.of()))));
      }
    }
    return blocks;
  }

  private static Object attachment(Attachment file, String name) {
    Object source = Map.of("bytes", file.base64());
    return file.mediaType().startsWith("image/")
        ? Map.of(
            "image",
            Json.object("format", file.mediaType().substring("image/".length()), "source", source))
        : Map.of("document", Json.object("format", "pdf", "name", name, "source", source));
  }

  private static ChatResponse response(Map<String, @Nullable Object> reply) {
    Map<String, Object> message = map(map(reply.get("output")).get("message"));
    if (message.isEmpty()) {
      throw new IllegalArgumentException("the reply holds no message");
    }
    var words = new StringBuilder();
    var thoughts = new StringBuilder();
    Map<String, Object> signatures = new LinkedHashMap<>();
    List<ToolExecutionRequest> calls = new ArrayList<>();
    for (Object item : list(message.get("content"))) {
      Map<String, Object> block = map(item);
      Map<String, Object> thought = map(map(block.get("reasoningContent")).get("reasoningText"));
      words.append(text(block.get("text")));
      thoughts.append(text(thought.get("text")));
      if (thought.get("signature") instanceof String signature) {
        signatures.put(SIGNATURE, signature);
      }
      if (block.get("toolUse") instanceof Map<?, ?> use) {
        calls.add(
            ToolExecutionRequest.builder()
                .id(text(use.get("toolUseId")))
                .name(text(use.get("name")))
                .arguments(Json.compact(map(use.get("input"))))
                .build());
      }
    }
    Map<String, Object> usage = map(reply.get("usage"));
    return ChatResponse.builder()
        .aiMessage(
            AiMessage.builder()
                .text(words.toString())
                .thinking(thoughts.toString())
                .toolExecutionRequests(calls)
                .attributes(signatures)
                .build())
        .tokenUsage(
            AnthropicTokenUsage.builder()
                .inputTokenCount(count(usage, "inputTokens"))
                .outputTokenCount(count(usage, "outputTokens"))
                .cacheReadInputTokens(count(usage, "cacheReadInputTokens"))
                .cacheCreationInputTokens(count(usage, "cacheWriteInputTokens"))
                .build())
        .build();
  }

  private static int count(Map<String, Object> usage, String kind) {
    return (int) JsonFields.number(usage.get(kind), 0);
  }
}
