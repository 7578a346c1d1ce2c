package dev.flowsight.runner.ai.models;

import dev.flowsight.typecheck.names.Spelling;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a Bedrock model is, and how to prove who asks, by the variables that zenflow reads. */
final class BedrockAccess {
  private static final Pattern MODEL_ID =
      Pattern.compile(
          "(?i)(anthropic|amazon|meta|mistral|cohere|ai21|stability|minimax|deepseek|qwen|writer|luma|openai)\\..*");

  /**
   * An inference profile's prefix, the start of the regions that serve it, and the first of those.
   */
  private record Geography(String profile, String regions, String usualRegion) {}

  private static final List<Geography> GEOGRAPHIES =
      List.of(
          new Geography("us.", "us-", "us-east-1"),
          new Geography("eu.", "eu-", "eu-west-1"),
          new Geography("apac.", "ap-", "ap-southeast-1"));

  private BedrockAccess() {}

  /** Whether the name is {@code VENDOR.MODEL}, with no profile before it. */
  static boolean isModelId(String name) {
    return MODEL_ID.matcher(name).matches();
  }

  /** {@code variables} gives an empty text for one that is not set. */
  static Endpoint endpoint(String model, UnaryOperator<String> variables) {
    String region = regionOf(model, variables);
    String own = variables.apply("AWS_BEDROCK_BASE_URL");
    String url = own.isEmpty() ? "https://bedrock-runtime." + region + ".amazonaws.com" : own;
    String token = variables.apply("AWS_BEARER_TOKEN_BEDROCK");
    if (!token.isEmpty()) {
      return new Endpoint(Provider.BEDROCK, url, token, model, null);
    }
    String keyId = variables.apply("AWS_ACCESS_KEY_ID").strip();
    String secret = variables.apply("AWS_SECRET_ACCESS_KEY");
    String session = variables.apply("AWS_SESSION_TOKEN").strip();
    if (keyId.isEmpty() || secret.isEmpty()) {
      throw new ModelException(
          "the model \"%s\" needs a key: set AWS_BEARER_TOKEN_BEDROCK, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or try the workflow with --mock"
              .formatted(model));
    } else if (!(keyId + session).matches("[!-~]+")) {
      throw new ModelException(
          "AWS_ACCESS_KEY_ID or AWS_SESSION_TOKEN holds a character that cannot be sent in a header");
    }
    return new Endpoint(
        Provider.BEDROCK, url, secret, model, new AwsSigner(keyId, session, region));
  }

  /**
   * The endpoint, and then its inference profile, which is the only way to Bedrock's newer models.
   * It is that of the endpoint's own region, so prompts stay in that part of the world.
   */
  static List<Endpoint> withProfile(Endpoint endpoint, UnaryOperator<String> variables) {
    String region = regionOf(endpoint.model(), variables);
    return GEOGRAPHIES.stream()
        .filter(place -> isModelId(endpoint.model()) && region.startsWith(place.regions()))
        .findFirst()
        .map(place -> List.of(endpoint, endpoint.withModel(place.profile() + endpoint.model())))
        .orElse(List.of(endpoint));
  }

  private static String regionOf(String model, UnaryOperator<String> variables) {
    String region =
        Stream.of("AWS_REGION", "AWS_DEFAULT_REGION")
            .map(variables)
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("us-east-1");
    if (!region.matches("[a-z][a-z0-9-]*")) {
      throw new ModelException(
          Spelling.quote(region) + " is no AWS region; write one such as us-east-1");
    }
    return GEOGRAPHIES.stream()
        .filter(place -> model.startsWith(place.profile()) && !region.startsWith(place.regions()))
        .map(Geography::usualRegion)
        .findFirst()
        .orElse(region);
  }
}
