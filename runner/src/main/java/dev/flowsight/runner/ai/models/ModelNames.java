package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;

/** Turns a name such as {@code anthropic/claude-haiku-4-5} into an endpoint, by the environment. */
public final class ModelNames {
  public static final String OLLAMA_URL = "http://localhost:11434/v1";

  private static final String SUPPORTED =
      "openai, anthropic, google, azure, azure-deployment, ollama, vllm and compat";

  private final Map<String, String> env;

  public ModelNames(Map<String, String> env) {
    this.env = env;
  }

  /**
   * @throws ModelException if the provider is not supported or its key is not set
   */
  public Endpoint resolve(String name) {
    int slash = name.indexOf('/');
    String model = name.substring(slash + 1).strip();
    if (model.isEmpty()) {
      throw new ModelException("\"" + name + "\" names no model; write PROVIDER/MODEL");
    }
    String provider = slash < 0 ? guessProvider(model) : name.substring(0, slash).strip();
    return switch (provider) {
      case "openai" -> hosted(Provider.OPENAI, model, "OPENAI_BASE_URL", "OPENAI_API_KEY");
      case "anthropic" ->
          hosted(Provider.ANTHROPIC, model, "ANTHROPIC_BASE_URL", "ANTHROPIC_API_KEY");
      case "google", "gemini" ->
          hosted(
              Provider.GEMINI,
              model,
              "GOOGLE_GENERATIVE_AI_BASE_URL",
              "GOOGLE_GENERATIVE_AI_API_KEY",
              "GEMINI_API_KEY");
      case "azure" -> azure(model, "/openai/v1");
      case "azure-deployment" ->
          azure(
              model, "/openai/deployments/" + URLEncoder.encode(model, UTF_8).replace("+", "%20"));
      case "compat" ->
          compatible(model, get("COMPAT_BASE_URL", "http://localhost:8080/v1"), "COMPAT_API_KEY");
      case "vllm" ->
          compatible(model, get("VLLM_BASE_URL", "http://localhost:8000/v1"), "VLLM_API_KEY");
      case "ollama" -> new Endpoint(Provider.COMPATIBLE, ollamaUrl(), "", model);
      default ->
          throw new ModelException(
              ("the model provider \"%s\" is not supported; the providers are %s. If it has an"
                      + " OpenAI-compatible API, use compat/%s with COMPAT_BASE_URL and"
                      + " COMPAT_API_KEY")
                  .formatted(provider, SUPPORTED, model));
    };
  }

  /** Whether a name starts with a provider that {@link #resolve} knows. */
  public static boolean namesProvider(String name) {
    return name.contains("/")
        && List.of(SUPPORTED.split(", | and ")).contains(name.split("/", 2)[0]);
  }

  /** A bare name goes to its maker if that key is set, else to the first provider with a key. */
  private String guessProvider(String model) {
    boolean azure = isSet("AZURE_OPENAI_API_KEY");
    if (model.startsWith("gemini-")) {
      return "google";
    }
    if (model.startsWith("gpt-")) {
      return azure && !isSet("OPENAI_API_KEY") ? "azure-deployment" : "openai";
    }
    if (model.startsWith("claude-")) {
      return azure && !isSet("ANTHROPIC_API_KEY") ? "azure" : "anthropic";
    }
    if (azure) {
      return "azure";
    }
    if (isSet("OPENAI_API_KEY")) {
      return "openai";
    }
    if (isSet("ANTHROPIC_API_KEY")) {
      return "anthropic";
    }
    if (isSet("GEMINI_API_KEY") || isSet("GOOGLE_GENERATIVE_AI_API_KEY")) {
      return "google";
    }
    throw new ModelException(
        "cannot tell who serves the model \"%s\"; write PROVIDER/%s, where the providers are %s"
            .formatted(model, model, SUPPORTED));
  }

  private Endpoint hosted(Provider provider, String model, String urlVariable, String... keys) {
    return new Endpoint(provider, get(urlVariable, provider.defaultUrl()), key(model, keys), model);
  }

  private Endpoint compatible(String model, String url, String keyVariable) {
    return new Endpoint(Provider.COMPATIBLE, url, get(keyVariable, ""), model);
  }

  private Endpoint azure(String model, String path) {
    String key = key(model, "AZURE_OPENAI_API_KEY", "AZURE_API_KEY");
    if (!isSet("AZURE_OPENAI_ENDPOINT") && !isSet("AZURE_RESOURCE_NAME")) {
      throw new ModelException(
          "the model \"%s\" needs an address: set AZURE_OPENAI_ENDPOINT or AZURE_RESOURCE_NAME"
              .formatted(model));
    }
    String resource = "https://" + get("AZURE_RESOURCE_NAME", "") + ".openai.azure.com";
    String url = get("AZURE_OPENAI_ENDPOINT", resource).replaceAll("/+$", "");
    return new Endpoint(Provider.AZURE, url + path, key, model);
  }

  private String ollamaUrl() {
    String host = get("OLLAMA_HOST", OLLAMA_URL).replaceAll("(/v1)?/*$", "");
    return get("OLLAMA_BASE_URL", (host.contains("://") ? host : "http://" + host) + "/v1");
  }

  private String key(String model, String... variables) {
    for (String variable : variables) {
      if (isSet(variable)) {
        return get(variable, "");
      }
    }
    throw new ModelException(
        "the model \"%s\" needs a key: set %s, or try the workflow with --mock"
            .formatted(model, String.join(" or ", variables)));
  }

  private boolean isSet(String variable) {
    return !get(variable, "").isEmpty();
  }

  private String get(String variable, String otherwise) {
    String value = env.getOrDefault(variable, "");
    return value.isBlank() ? otherwise : value;
  }
}
