package dev.flowsight.diagram.viewer;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Serves the page, its event feed and its messages, and nothing from the disk. Other users of the
 * machine lack the token; other sites in the browser fail the Host and Origin checks as well.
 */
final class LoopbackServer {
  private static final int LARGEST_MESSAGE = 1 << 20;

  private final HttpServer server;
  private final ExecutorService threads;
  private final String root;
  private final String page;
  private final EventFeed feed;

  LoopbackServer(int port, String page, EventFeed feed) throws IOException {
    this.page = page;
    this.feed = feed;
    byte[] token = new byte[16];
    new SecureRandom().nextBytes(token);
    root = "/" + HexFormat.of().formatHex(token) + "/";
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    threads =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "flowsight-viewer");
              thread.setDaemon(true);
              return thread;
            });
  }

  void start(Function<Map<?, ?>, Object> replies) {
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            serve(exchange, replies);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + root;
  }

  void stop() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange, Function<Map<?, ?>, Object> replies)
      throws IOException, InterruptedException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Cache-Control", "no-store");
    headers.set("Content-Security-Policy", "frame-ancestors 'none'");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("X-Content-Type-Options", "nosniff");
    String path = String.valueOf(exchange.getRequestURI().getRawPath());
    if (!hasToken(path) || !isFromOwnPage(exchange)) {
      send(exchange, 403, "text/plain", "Open the whole address that flowsight printed.\n");
      return;
    }
    switch (exchange.getRequestMethod() + " " + path.substring(root.length())) {
      case "GET " -> send(exchange, 200, "text/html", page);
      case "GET events" -> {
        headers.set("Content-Type", "text/event-stream");
        exchange.sendResponseHeaders(200, 0);
        feed.copyTo(exchange.getResponseBody());
      }
      case "POST message" -> {
        Map<?, ?> message = message(exchange);
        if (message.isEmpty()) {
          send(exchange, 400, "text/plain", "A message is a JSON object of at most 1 MiB.\n");
        } else {
          send(exchange, 200, "application/json", Json.compact(replies.apply(message)));
        }
      }
      default -> send(exchange, 404, "text/plain", "The viewer has no such page.\n");
    }
  }

  private boolean hasToken(String path) {
    String given = path.substring(0, Math.min(path.length(), root.length()));
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), root.getBytes(StandardCharsets.UTF_8));
  }

  /** Any port will do in Host, so that the viewer can be reached through a forwarded one. */
  private static boolean isFromOwnPage(HttpExchange exchange) {
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !hosts.get(0).matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
      return false;
    }
    String origin = exchange.getRequestHeaders().getFirst("Origin");
    return origin == null
        ? exchange.getRequestMethod().equals("GET")
        : origin.equals("http://" + hosts.get(0));
  }

  private static Map<?, ?> message(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_MESSAGE);
    try {
      Object value = Json.read(new String(body, StandardCharsets.UTF_8));
      return value instanceof Map<?, ?> message ? message : Map.of();
    } catch (Json.Malformed e) {
      return Map.of();
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    byte[] body = text.getBytes(StandardCharsets.UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }
}
