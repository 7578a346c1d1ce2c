package dev.flowsight.runner.ai.mcp;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.processes.Children;
import dev.flowsight.typecheck.values.Json;
import io.modelcontextprotocol.client.McpAsyncClient;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A running MCP server and its tools. Calls may overlap, and an interrupt ends the wait. */
public final class McpServer implements AutoCloseable {
  private static final Duration START = Duration.ofMinutes(2);
  // A call is bounded by its step's timeout; the SDK only insists on a number.
  private static final Duration CALL = Duration.ofDays(1);
  private static final McpJsonMapper JSON = new JacksonMcpJsonMapper(new ObjectMapper());

  private final String name;
  private final @Nullable Child child;
  private final CompletableFuture<Boolean> ended;
  private final McpAsyncClient client;
  private final List<Listed> tools = new ArrayList<>();

  /** A tool as its server describes it. */
  public record Listed(
      String name, String description, Map<String, @Nullable Object> inputSchema) {}

  /** A call's result; {@code content} holds the protocol's blocks as plain values. */
  public record Outcome(List<?> content, @Nullable Object structured, boolean failed) {
    /** The text blocks, with a mention of each other one. */
    public String text() {
      List<String> parts = new ArrayList<>();
      for (Object item : content) {
        if (item instanceof Map<?, ?> block) {
          Map<?, ?> holder = block.get("resource") instanceof Map<?, ?> inner ? inner : block;
          parts.add(holder.get("text") instanceof String t ? t : "[" + block.get("type") + "]");
        }
      }
      return parts.isEmpty() && structured != null
          ? Json.compact(structured)
          : String.join("\n", parts);
    }
  }

  private McpServer(
      String name,
      McpClientTransport transport,
      @Nullable Child child,
      CompletableFuture<Boolean> ended) {
    this.name = name;
    this.child = child;
    this.ended = ended;
    this.client =
        McpClient.async(transport)
            .clientInfo(McpSchema.Implementation.builder("flowsight", "1").build())
            .initializationTimeout(START)
            .requestTimeout(CALL)
            .build();
  }

  /**
   * Starts a server, shakes hands and lists its tools. The caller closes it.
   *
   * @param env added to this process's environment
   */
  public static McpServer start(
      String name, List<String> command, Map<String, String> env, Path folder, Children children)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile());
    builder.environment().putAll(env);
    Child child;
    try {
      child = children.start(builder).keepErrors();
    } catch (IOException e) {
      throw new IOException("the MCP server \"" + name + "\" cannot start: " + e.getMessage(), e);
    }
    ChildTransport transport = new ChildTransport(child, JSON);
    return greeted(new McpServer(name, transport, child, transport.ended()));
  }

  /** As {@link #start}, for a server that speaks Streamable HTTP. */
  static McpServer connect(String name, String url, Map<String, String> headers)
      throws IOException, InterruptedException {
    McpClientTransport transport;
    try {
      URI uri = URI.create(url);
      String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
      HttpRequest.Builder request = HttpRequest.newBuilder(uri);
      headers.forEach(request::header);
      transport =
          HttpClientStreamableHttpTransport.builder(uri.resolve("/").toString())
              .endpoint((uri.getRawPath().isEmpty() ? "/" : uri.getRawPath()) + query)
              .requestBuilder(request)
              .jsonMapper(JSON)
              .build();
    } catch (IllegalArgumentException e) {
      // Its message would quote the address or the header, and either may hold a key.
      throw new IOException("the MCP server \"" + name + "\" has a bad URL or header");
    }
    return greeted(new McpServer(name, transport, null, new CompletableFuture<>()));
  }

  private static McpServer greeted(McpServer server) throws IOException, InterruptedException {
    try {
      server.greet();
      return server;
    } catch (IOException | InterruptedException | RuntimeException e) {
      server.close();
      throw e;
    }
  }

  private void greet() throws IOException, InterruptedException {
    var hello = await(client.initialize().timeout(START));
    if (hello.capabilities() != null && hello.capabilities().tools() != null) {
      for (McpSchema.Tool tool : await(client.listTools().timeout(START)).tools()) {
        String description = Objects.toString(tool.description(), "");
        tools.add(new Listed(tool.name(), description, plain(tool.inputSchema())));
      }
    }
  }

  public boolean isAlive() {
    return !ended.isDone();
  }

  public List<Listed> tools() {
    return List.copyOf(tools);
  }

  /**
   * A tool's own failure is an {@link Outcome}.
   *
   * @throws IOException if the server refuses the request or has ended
   */
  public Outcome call(String tool, Map<String, ?> arguments)
      throws IOException, InterruptedException {
    var request = new McpSchema.CallToolRequest(tool, new LinkedHashMap<>(arguments), null);
    Map<String, @Nullable Object> result = plain(await(client.callTool(request)));
    return new Outcome(
        result.get("content") instanceof List<?> blocks ? blocks : List.of(),
        result.get("structuredContent"),
        Boolean.TRUE.equals(result.get("isError")));
  }

  private <T> T await(Mono<T> request) throws IOException, InterruptedException {
    CompletableFuture<T> reply = request.toFuture();
    try {
      CompletableFuture.anyOf(reply, ended).get();
      // The last reply and the end of the stream can arrive together.
      return reply.get(200, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      Optional<Integer> code = child == null ? Optional.empty() : child.exitCode();
      throw failure("ended" + code.map(exit -> " with exit code " + exit).orElse(""), e);
    } catch (ExecutionException e) {
      Throwable cause = e;
      while (cause.getCause() != null && !(cause instanceof ConnectException)) {
        cause = cause.getCause();
      }
      if (cause instanceof ConnectException) {
        throw failure("cannot be reached", e);
      }
      boolean late = cause instanceof TimeoutException;
      throw failure(late ? "did not answer" : "failed: " + cause.getMessage(), e);
    } finally {
      reply.cancel(false);
    }
  }

  private IOException failure(String what, Exception cause) {
    String last = child == null ? "" : child.lastErrors().strip();
    return new IOException(
        "the MCP server \"" + name + "\" " + what + (last.isEmpty() ? "" : "\n" + last), cause);
  }

  private static Map<String, @Nullable Object> plain(@Nullable Object value) throws IOException {
    return Json.readObject(value == null ? "{}" : JSON.writeValueAsString(value)).orElse(Map.of());
  }

  @Override
  public void close() {
    client.close();
    if (child != null) {
      child.stop(Duration.ofSeconds(1));
    }
  }
}
