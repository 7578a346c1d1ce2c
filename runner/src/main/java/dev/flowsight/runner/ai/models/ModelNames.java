package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.typecheck.names.Spelling;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a name such as {@code anthropic/claude-haiku-4-5} into an endpoint, by the environment. */
public final class ModelNames {
  public static final String OLLAMA_URL = "http://localhost:11434/v1";

  private static final String FPT_JAPAN_URL = "https://mkp-api.fptcloud.jp/v1";
  private static final Pattern ACCOUNT = Pattern.compile("\\{(\\w+)}");

  /** Gateways use many other vendors' names inside the names of their own models. */
  private static final List<String> UNMISTAKABLE =
      List.of(
          "openai", "anthropic", "google", "azure", "azure-deployment", "ollama", "vllm", "compat");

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
      case "gemini" -> hosted(service("google", model), model);
      case "fptcloud" -> {
        HostedService service = service(provider, model);
        yield hosted(
            get("FPT_REGION", "").equals("jp") ? service.at(FPT_JAPAN_URL) : service, model);
      }
      case "bedrock" -> BedrockAccess.endpoint(model, variable -> get(variable, ""));
      case "vertex" -> vertex(model);
      case "azure" -> azure(model, "/openai/v1");
      case "azure-deployment" ->
          azure(
              model, "/openai/deployments/" + URLEncoder.encode(model, UTF_8).replace("+", "%20"));
      case "compat" ->
          compatible(model, get("COMPAT_BASE_URL", "http://localhost:8080/v1"), "COMPAT_API_KEY");
      case "vllm" ->
          compatible(model, get("VLLM_BASE_URL", "http://localhost:8000/v1"), "VLLM_API_KEY");
      case "ollama" -> new Endpoint(Provider.COMPATIBLE, ollamaUrl(), "", model);
      default -> hosted(service(provider, model), model);
    };
  }

  /** The same, followed by the other names under which its provider may have the model. */
  public List<Endpoint> withFallbacks(String name) {
    Endpoint endpoint = resolve(name);
    return endpoint.provider() == Provider.BEDROCK
        ? BedrockAccess.withProfile(endpoint, variable -> get(variable, ""))
        : List.of(endpoint);
  }

  /** Whether a name starts with a provider, even where a gateway's own names are expected. */
  public static boolean namesProvider(String name) {
    return name.contains("/") && UNMISTAKABLE.contains(name.split("/", 2)[0]);
  }

  private static List<String> prefixes() {
    Set<String> all = new TreeSet<>(UNMISTAKABLE);
    all.addAll(List.of("bedrock", "vertex"));
    HostedService.ALL.forEach(service -> all.add(service.prefix()));
    return List.copyOf(all);
  }

  private static HostedService service(String provider, String model) {
    return HostedService.named(provider).orElseThrow(() -> unsupported(provider, model));
  }

  private static ModelException unsupported(String provider, String model) {
    String advice =
        provider.equals("vertex-anthropic")
            ? "it needs Google's default credentials. Use anthropic/ or bedrock/ for the same models"
            : Spelling.closest(provider, prefixes())
                .map(guess -> "did you mean " + Spelling.quote(guess.name()) + "?")
                .orElse(
                    "the providers are %s. If it has an OpenAI-compatible API, use compat/%s with COMPAT_BASE_URL and COMPAT_API_KEY"
                        .formatted(String.join(", ", prefixes()), model));
    return new ModelException(
        "the model provider " + Spelling.quote(provider) + " is not supported; " + advice);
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
    if (model.startsWith("grok-") && isSet("XAI_API_KEY")) {
      return "xai";
    }
    boolean aws = isSet("AWS_ACCESS_KEY_ID") || isSet("AWS_BEARER_TOKEN_BEDROCK");
    if (aws && BedrockAccess.isModelId(model)) {
      return "bedrock";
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
            .formatted(model, model, String.join(", ", prefixes())));
  }

  private Endpoint hosted(HostedService service, String model) {
    String key = key(model, service.keyVariables().toArray(String[]::new));
    String url = get(service.urlVariable(), "");
    return new Endpoint(service.format(), url.isEmpty() ? ownUrl(service, model) : url, key, model);
  }

  private String ownUrl(HostedService service, String model) {
    Matcher account = ACCOUNT.matcher(service.url());
    if (!account.find()) {
      return service.url();
    } else if (!isSet(account.group(1))) {
      throw new ModelException(
          "the model \"%s\" needs an address: set %s or %s"
              .formatted(model, account.group(1), service.urlVariable()));
    }
    return service
        .url()
        .replace(account.group(), URLEncoder.encode(get(account.group(1), "").strip(), UTF_8));
  }

  /** As zenflow: a proxy that signs for itself, or without a project Google's API for keys. */
  private Endpoint vertex(String model) {
    if (isSet("GOOGLE_VERTEX_BASE_URL")) {
      String name = model.contains("/") ? model : "google/" + model;
      return new Endpoint(Provider.COMPATIBLE, get("GOOGLE_VERTEX_BASE_URL", ""), "", name);
    } else if (Stream.of("GOOGLE_VERTEX_PROJECT", "GOOGLE_CLOUD_PROJECT", "GCLOUD_PROJECT")
        .anyMatch(this::isSet)) {
      throw new ModelException(
          "a Vertex project needs Google's default credentials, which flowsight does not read; use compat/google/%s with the project's OpenAI-compatible address in COMPAT_BASE_URL and an access token in COMPAT_API_KEY"
              .formatted(model));
    }
    String key = key(model, "GOOGLE_API_KEY", "GEMINI_API_KEY", "GOOGLE_GENERATIVE_AI_API_KEY");
    return new Endpoint(Provider.GEMINI, Provider.GEMINI.defaultUrl(), key, model);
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
