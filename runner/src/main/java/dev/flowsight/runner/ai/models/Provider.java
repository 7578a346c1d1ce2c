package dev.flowsight.runner.ai.models;

import java.util.List;

/** A wire format, with the hosts that its vendor runs. */
public enum Provider {
  OPENAI("https://api.openai.com/v1", "api.openai.com"),
  ANTHROPIC("https://api.anthropic.com", "api.anthropic.com"),
  GEMINI("https://generativelanguage.googleapis.com", "generativelanguage.googleapis.com"),
  AZURE("", ".openai.azure.com", ".cognitiveservices.azure.com", ".services.ai.azure.com"),
  /** Amazon's Converse API. */
  BEDROCK(""),
  /** Any other server that speaks OpenAI's chat completions. */
  COMPATIBLE("");

  private final String defaultUrl;
  private final List<String> hosts;

  Provider(String defaultUrl, String... hosts) {
    this.defaultUrl = defaultUrl;
    this.hosts = List.of(hosts);
  }

  /** Empty where every customer has an address of their own. */
  public String defaultUrl() {
    return defaultUrl;
  }

  boolean owns(String host) {
    return hosts.stream().anyMatch(h -> h.startsWith(".") ? host.endsWith(h) : host.equals(h));
  }
}
