package dev.flowsight.runner.ai.models;

import dev.langchain4j.model.anthropic.AnthropicChatModel;
import dev.langchain4j.model.anthropic.AnthropicStreamingChatModel;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.StreamingChatModel;
import dev.langchain4j.model.googleai.GeminiThinkingConfig;
import dev.langchain4j.model.googleai.GoogleAiGeminiChatModel;
import dev.langchain4j.model.googleai.GoogleAiGeminiStreamingChatModel;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.model.openai.OpenAiChatRequestParameters;
import dev.langchain4j.model.openai.OpenAiStreamingChatModel;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sets up LangChain4j's client for a provider. Retries are ours, so the library's are off. */
record ProviderClients(Endpoint endpoint, Prompt prompt, ModelTransport transport) {
  /** Anthropic's API demands a limit, and the library's own cuts ordinary answers short. */
  private static final int ANTHROPIC_MAX_TOKENS = 8192;

  private static final String AZURE_API_VERSION = "2025-03-01-preview";

  ChatModel blocking() {
    return switch (endpoint.provider()) {
      case BEDROCK -> new BedrockConverse(endpoint, prompt, transport);
      case ANTHROPIC ->
          AnthropicChatModel.builder()
              .httpClientBuilder(transport)
              .baseUrl(versioned("/v1"))
              .apiKey(keyOrPlaceholder())
              .modelName(endpoint.model())
              .maxTokens(anthropicMaxTokens())
              .thinkingType(anthropicThinks() ? "enabled" : null)
              .thinkingBudgetTokens(anthropicThinks() ? prompt.thinking().budget() : null)
              .returnThinking(true)
              .maxRetries(0)
              .build();
      case GEMINI ->
          GoogleAiGeminiChatModel.builder()
              .httpClientBuilder(transport)
              .baseUrl(versioned("/v1beta"))
              .apiKey(keyOrPlaceholder())
              .modelName(endpoint.model())
              .maxOutputTokens(prompt.sampling().maxTokens())
              .thinkingConfig(geminiThinking())
              .returnThinking(true)
              .sendThinking(true)
              .maxRetries(0)
              .build();
      case OPENAI, AZURE, COMPATIBLE ->
          OpenAiChatModel.builder()
              .httpClientBuilder(transport)
              .baseUrl(endpoint.baseUrl())
              .customHeaders(openAiHeaders())
              .customQueryParams(openAiQuery())
              .defaultRequestParameters(openAiParameters())
              .returnThinking(true)
              .maxRetries(0)
              .build();
    };
  }

  /** Bedrock's streams have a binary format of their own. */
  boolean streams() {
    return prompt.stream() && endpoint.provider() != Provider.BEDROCK;
  }

  StreamingChatModel streaming() {
    return switch (endpoint.provider()) {
      case BEDROCK -> throw new IllegalStateException("Bedrock is asked for whole answers");
      case ANTHROPIC ->
          AnthropicStreamingChatModel.builder()
              .httpClientBuilder(transport)
              .baseUrl(versioned("/v1"))
              .apiKey(keyOrPlaceholder())
              .modelName(endpoint.model())
              .maxTokens(anthropicMaxTokens())
              .thinkingType(anthropicThinks() ? "enabled" : null)
              .thinkingBudgetTokens(anthropicThinks() ? prompt.thinking().budget() : null)
              .returnThinking(true)
              .build();
      case GEMINI ->
          GoogleAiGeminiStreamingChatModel.builder()
              .httpClientBuilder(transport)
              .baseUrl(versioned("/v1beta"))
              .apiKey(keyOrPlaceholder())
              .modelName(endpoint.model())
              .maxOutputTokens(prompt.sampling().maxTokens())
              .thinkingConfig(geminiThinking())
              .returnThinking(true)
              .sendThinking(true)
              .build();
      case OPENAI, AZURE, COMPATIBLE ->
          OpenAiStreamingChatModel.builder()
              .httpClientBuilder(transport)
              .baseUrl(endpoint.baseUrl())
              .customHeaders(openAiHeaders())
              .customQueryParams(openAiQuery())
              .defaultRequestParameters(openAiParameters())
              .returnThinking(true)
              .build();
    };
  }

  /** Vendors' SDKs take the address without the API version, and many examples give it with. */
  private String versioned(String version) {
    String url = endpoint.baseUrl();
    return url.endsWith(version) ? url : url + version;
  }

  /** These clients insist on a key, which a local gateway does not need. */
  private String keyOrPlaceholder() {
    return endpoint.key().isEmpty() ? "none" : endpoint.key();
  }

  /** Anthropic refuses a request that both thinks and forces a tool. */
  private boolean anthropicThinks() {
    return prompt.thinking() != Thinking.OFF && !prompt.mustCall();
  }

  /** The most tokens that an answer may have; null where that is left to the server. */
  @Nullable Integer outputLimit() {
    Integer chosen = prompt.sampling().maxTokens();
    return chosen == null && endpoint.provider() == Provider.ANTHROPIC
        ? Integer.valueOf(ANTHROPIC_MAX_TOKENS)
        : chosen;
  }

  private int anthropicMaxTokens() {
    int answer = Objects.requireNonNull(outputLimit());
    return answer + (anthropicThinks() ? prompt.thinking().budget() : 0);
  }

  private @Nullable GeminiThinkingConfig geminiThinking() {
    if (prompt.thinking() == Thinking.OFF) {
      return null;
    }
    return GeminiThinkingConfig.builder()
        .includeThoughts(true)
        .thinkingBudget(prompt.thinking().budget())
        .build();
  }

  private Map<String, String> openAiHeaders() {
    if (endpoint.key().isEmpty()) {
      return Map.of();
    }
    return endpoint.provider() == Provider.AZURE
        ? Map.of("api-key", endpoint.key())
        : Map.of("Authorization", "Bearer " + endpoint.key());
  }

  private Map<String, String> openAiQuery() {
    boolean dated =
        endpoint.provider() == Provider.AZURE && endpoint.baseUrl().contains("/deployments/");
    return dated ? Map.of("api-version", AZURE_API_VERSION) : Map.of();
  }

  private OpenAiChatRequestParameters openAiParameters() {
    var parameters = OpenAiChatRequestParameters.builder().modelName(endpoint.model());
    // OpenAI's newer models refuse max_tokens, and many compatible servers know nothing else.
    if (endpoint.provider() == Provider.COMPATIBLE) {
      parameters.maxOutputTokens(prompt.sampling().maxTokens());
    } else {
      parameters.maxCompletionTokens(prompt.sampling().maxTokens());
    }
    if (prompt.thinking() != Thinking.OFF) {
      parameters.reasoningEffort(prompt.thinking().name().toLowerCase(Locale.ROOT));
    }
    return parameters.build();
  }
}
