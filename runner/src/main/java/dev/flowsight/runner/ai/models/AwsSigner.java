package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Signs a request to Bedrock by AWS Signature Version 4.
 *
 * @param sessionToken empty unless the credentials are temporary
 */
record AwsSigner(String keyId, String sessionToken, String region) {
  private static final String ALGORITHM = "AWS4-HMAC-SHA256";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The headers that make a POST of this body valid at this time. The address has no query. */
  Map<String, String> headers(String secret, URI url, String body, Instant now) {
    String time = TIME.format(now);
    Map<String, String> headers = new TreeMap<>(Map.of("host", hostOf(url), "x-amz-date", time));
    if (!sessionToken.isEmpty()) {
      headers.put("x-amz-security-token", sessionToken);
    }
    String names = String.join(";", headers.keySet());
    var lines = new StringBuilder();
    headers.forEach((name, value) -> lines.append(name).append(':').append(value).append('\n'));
    // The path is signed with its escapes escaped once more.
    String path = url.getRawPath().replace("%", "%25");
    List<String> scope =
        List.of(time.substring(0, time.indexOf('T')), region, "bedrock", "aws4_request");
    try {
      String request = String.join("\n", "POST", path, "", lines, names, digest(body));
      byte[] key = ("AWS4" + secret).getBytes(UTF_8);
      for (String part : scope) {
        key = hmac(key, part);
      }
      byte[] signature =
          hmac(key, String.join("\n", ALGORITHM, time, String.join("/", scope), digest(request)));
      headers.put(
          "authorization",
          "%s Credential=%s/%s, SignedHeaders=%s, Signature=%s"
              .formatted(
                  ALGORITHM,
                  keyId,
                  String.join("/", scope),
                  names,
                  HexFormat.of().formatHex(signature)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
    // The HTTP client writes this one itself.
    headers.remove("host");
    return headers;
  }

  private static String hostOf(URI url) {
    int usual = "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
    return url.getHost() + (url.getPort() < 0 || url.getPort() == usual ? "" : ":" + url.getPort());
  }

  private static String digest(String text) throws GeneralSecurityException {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
  }

  private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
    return mac.doFinal(text.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "a signer for " + region;
  }
}
