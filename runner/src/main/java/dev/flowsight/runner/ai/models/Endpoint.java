package dev.flowsight.runner.ai.models;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One model at one address.
 *
 * @param key empty when the server needs none
 * @param signer null unless the key signs each request, and is not itself sent
 */
public record Endpoint(
    Provider provider, String baseUrl, String key, String model, @Nullable AwsSigner signer) {
  public Endpoint(Provider provider, String baseUrl, String key, String model) {
    this(provider, baseUrl, key, model, null);
  }

  public Endpoint {
    baseUrl = baseUrl.strip().replaceAll("/+$", "");
    key = key.strip();
    if (hostOf(baseUrl).isEmpty()) {
      throw new ModelException(
          "the model server's address must be an http or https URL, such as"
              + " http://localhost:11434/v1");
    }
    // The HTTP client would quote such a key in its complaint.
    if (!key.chars().allMatch(c -> c >= ' ' && c < 0x7f)) {
      throw new ModelException("the API key holds a character that cannot be sent in a header");
    }
  }

  public Endpoint withModel(String other) {
    return new Endpoint(provider, baseUrl, key, other, signer);
  }

  /** Scheme, host and port: safe to print, unlike a URL's user part or query. */
  public String origin() {
    URI uri = URI.create(baseUrl);
    return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }

  boolean isLoopback() {
    String host = hostOf(baseUrl);
    return host.equals("localhost") || host.equals("[::1]") || host.matches("127(\\.\\d{1,3}){3}");
  }

  /** Whether a key sent here stays on this machine or goes, encrypted, to its own vendor. */
  public boolean isTrusted() {
    return isLoopback() || (baseUrl.regionMatches(true, 0, "https:", 0, 6) && isHosted());
  }

  /** Whether this is the vendor's own service, which never answers without a key. */
  public boolean isHosted() {
    return provider.owns(hostOf(baseUrl));
  }

  private static String hostOf(String url) {
    try {
      URI uri = new URI(url);
      boolean http =
          "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
      return http && uri.getHost() != null ? uri.getHost().toLowerCase(Locale.ROOT) : "";
    } catch (URISyntaxException e) {
      return "";
    }
  }

  @Override
  public String toString() {
    return model + " at " + origin();
  }
}
