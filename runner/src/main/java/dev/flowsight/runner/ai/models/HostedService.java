package dev.flowsight.runner.ai.models;

import java.util.List;
import java.util.Optional;

/**
 * A provider that needs only a key and an address. These are the names that zenflow reads.
 *
 * @param url the vendor's own; {@code {NAME}} stands for the value of that variable
 * @param urlVariable holds an address in its place
 * @param keyVariables the first that is set counts
 */
record HostedService(
    String prefix, Provider format, String url, String urlVariable, List<String> keyVariables) {

  static final List<HostedService> ALL =
      List.of(
          of("openai", Provider.OPENAI, Provider.OPENAI.defaultUrl(), "OPENAI"),
          of("anthropic", Provider.ANTHROPIC, Provider.ANTHROPIC.defaultUrl(), "ANTHROPIC"),
          new HostedService(
              "google",
              Provider.GEMINI,
              Provider.GEMINI.defaultUrl(),
              "GOOGLE_GENERATIVE_AI_BASE_URL",
              List.of("GOOGLE_GENERATIVE_AI_API_KEY", "GEMINI_API_KEY")),
          of("minimax", Provider.ANTHROPIC, "https://api.minimax.io/anthropic", "MINIMAX"),
          compatible("cerebras", "https://api.cerebras.ai/v1", "CEREBRAS"),
          compatible("deepinfra", "https://api.deepinfra.com/v1/openai", "DEEPINFRA"),
          compatible("deepseek", "https://api.deepseek.com", "DEEPSEEK"),
          compatible("fireworks", "https://api.fireworks.ai/inference/v1", "FIREWORKS"),
          compatible("fptcloud", "https://mkp-api.fptcloud.com/v1", "FPT"),
          compatible("groq", "https://api.groq.com/openai/v1", "GROQ"),
          compatible("mistral", "https://api.mistral.ai/v1", "MISTRAL"),
          compatible("nvidia", "https://integrate.api.nvidia.com/v1", "NVIDIA"),
          compatible("openrouter", "https://openrouter.ai/api/v1", "OPENROUTER"),
          compatible("perplexity", "https://api.perplexity.ai", "PERPLEXITY"),
          compatible("runpod", "https://api.runpod.ai/v2/{RUNPOD_ENDPOINT_ID}/openai/v1", "RUNPOD"),
          compatible("xai", "https://api.x.ai/v1", "XAI"),
          new HostedService(
              "cloudflare",
              Provider.COMPATIBLE,
              "https://api.cloudflare.com/client/v4/accounts/{CLOUDFLARE_ACCOUNT_ID}/ai/v1",
              "CLOUDFLARE_BASE_URL",
              List.of("CLOUDFLARE_API_TOKEN")),
          new HostedService(
              "together",
              Provider.COMPATIBLE,
              "https://api.together.xyz/v1",
              "TOGETHER_AI_BASE_URL",
              List.of("TOGETHER_AI_API_KEY", "TOGETHER_API_KEY")));

  static Optional<HostedService> named(String prefix) {
    return ALL.stream().filter(service -> service.prefix.equals(prefix)).findFirst();
  }

  HostedService at(String otherUrl) {
    return new HostedService(prefix, format, otherUrl, urlVariable, keyVariables);
  }

  private static HostedService compatible(String prefix, String url, String stem) {
    return of(prefix, Provider.COMPATIBLE, url, stem);
  }

  private static HostedService of(String prefix, Provider format, String url, String stem) {
    return new HostedService(prefix, format, url, stem + "_BASE_URL", List.of(stem + "_API_KEY"));
  }
}
