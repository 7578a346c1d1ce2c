package dev.flowsight.runner.ai.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.processes.Child;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * MCP over a child's stdin and stdout. The SDK's own stdio transport keeps its process to itself,
 * so it could neither end the whole tree nor tell a dead server from a slow one.
 */
final class ChildTransport implements McpClientTransport {
  private final Child child;
  private final McpJsonMapper json;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  ChildTransport(Child child, McpJsonMapper json) {
    this.child = child;
    this.json = json;
  }

  /** Completes when the server can say no more. */
  CompletableFuture<Boolean> ended() {
    return ended;
  }

  @Override
  public Mono<Void> connect(Function<Mono<JSONRPCMessage>, Mono<JSONRPCMessage>> handler) {
    return Mono.fromRunnable(
        () -> {
          Thread reader = new Thread(() -> read(handler), "flowsight-mcp");
          reader.setDaemon(true);
          reader.start();
        });
  }

  private void read(Function<Mono<JSONRPCMessage>, Mono<JSONRPCMessage>> handler) {
    try (var lines = new BufferedReader(new InputStreamReader(child.stdout(), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        message(line).ifPresent(m -> handler.apply(Mono.just(m)).onErrorComplete().subscribe());
      }
    } catch (IOException e) {
      // A broken pipe means the same as a closed one.
    } finally {
      ended.complete(true);
    }
  }

  /** Many servers print a banner on stdout, against the protocol. */
  private Optional<JSONRPCMessage> message(String line) {
    try {
      return Optional.of(McpSchema.deserializeJsonRpcMessage(json, line));
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  @Override
  public Mono<Void> sendMessage(JSONRPCMessage message) {
    return Mono.<Void>fromRunnable(() -> write(message)).subscribeOn(Schedulers.boundedElastic());
  }

  private synchronized void write(JSONRPCMessage message) {
    try {
      child.stdin().write((json.writeValueAsString(message) + "\n").getBytes(UTF_8));
      child.stdin().flush();
    } catch (IOException e) {
      ended.complete(true);
    }
  }

  @Override
  public Mono<Void> closeGracefully() {
    return Mono.fromRunnable(() -> child.stop(Duration.ofSeconds(1)));
  }

  @Override
  public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
    return json.convertValue(data, type);
  }
}
