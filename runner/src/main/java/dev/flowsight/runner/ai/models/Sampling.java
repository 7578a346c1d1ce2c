package dev.flowsight.runner.ai.models;

import org.jspecify.annotations.Nullable;

/** Request settings. One that is null is not sent, so the provider's default holds. */
public record Sampling(
    @Nullable Double temperature, @Nullable Double topP, @Nullable Integer maxTokens) {
  public static final Sampling DEFAULT = new Sampling(null, null, null);

  /** The same with another limit, if one is given. */
  public Sampling limitedTo(@Nullable Integer tokens) {
    return tokens == null ? this : new Sampling(temperature, topP, tokens);
  }
}
