package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY} as Go programs do. */
final class Proxies {
  /** {@code authorization} is a header's value, or empty. */
  record Proxy(InetSocketAddress address, String authorization) {
    @Override
    public String toString() {
      return address.getHostString() + ":" + address.getPort();
    }
  }

  private Proxies() {}

  /**
   * Null for a direct connection, which loopback always gets.
   *
   * @throws ModelException if the variable holds no HTTP proxy's address
   */
  static @Nullable Proxy of(Endpoint endpoint, Map<String, String> env) {
    URI target = URI.create(endpoint.baseUrl());
    boolean secure = "https".equalsIgnoreCase(target.getScheme());
    String variable = secure ? "HTTPS_PROXY" : "HTTP_PROXY";
    String value = get(env, variable);
    if (value.isEmpty() || endpoint.isLoopback()) {
      return null;
    }
    String host = target.getHost().toLowerCase(Locale.ROOT);
    int port = target.getPort() >= 0 ? target.getPort() : secure ? 443 : 80;
    for (String rule : get(env, "NO_PROXY").toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
      if (exempts(rule.replaceFirst(":" + port + "$", ""), host)) {
        return null;
      }
    }
    return parse(variable, value);
  }

  private static String get(Map<String, String> env, String name) {
    String value = env.getOrDefault(name, "");
    return (value.isBlank() ? env.getOrDefault(name.toLowerCase(Locale.ROOT), "") : value).strip();
  }

  private static boolean exempts(String rule, String host) {
    if (rule.matches("[\\d.]+/\\d\\d?")) {
      String[] range = rule.split("/", 2);
      int free = 32 - Math.min(32, Integer.parseInt(range[1]));
      return ipv4(host) >= 0 && ipv4(host) >> free == ipv4(range[0]) >> free;
    }
    String domain = rule.startsWith("*.") ? rule.substring(1) : rule;
    return rule.equals("*")
        || host.equals(domain)
        || host.equals("[" + domain + "]")
        || (!domain.isEmpty() && host.endsWith(domain.startsWith(".") ? domain : "." + domain));
  }

  /** Negative for anything but an IPv4 address. */
  private static long ipv4(String text) {
    if (!text.matches("\\d{1,3}(\\.\\d{1,3}){3}")) {
      return -1;
    }
    long address = 0;
    for (String part : text.split("\\.", -1)) {
      address = address * 256 + Integer.parseInt(part);
    }
    return address;
  }

  /** The complaint leaves the value out, since it may hold a password. */
  private static Proxy parse(String variable, String value) {
    String complaint = variable + " must be an address such as http://proxy.example:3128";
    URI uri;
    try {
      uri = new URI(value.contains("://") ? value : "http://" + value);
    } catch (URISyntaxException e) {
      throw new ModelException(complaint);
    }
    if (!"http".equalsIgnoreCase(uri.getScheme())
        || uri.getHost() == null
        || uri.getPort() > 0xffff) {
      throw new ModelException(complaint);
    }
    String user = uri.getUserInfo();
    return new Proxy(
        InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort() < 0 ? 80 : uri.getPort()),
        user == null ? "" : "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
  }
}
