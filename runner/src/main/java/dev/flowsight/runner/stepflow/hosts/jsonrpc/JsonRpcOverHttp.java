package dev.flowsight.runner.stepflow.hosts.jsonrpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.WorkerProcess;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** One POST a message. A server that calls back answers with a stream of events. */
final class JsonRpcOverHttp implements JsonRpcTransport {
  private final String plugin;
  private final String url;
  private final JsonRpcCallbacks callsBack;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(30))
          .build();

  JsonRpcOverHttp(String plugin, String url, RunServices services) {
    this.plugin = plugin;
    this.url = url;
    this.callsBack = new JsonRpcCallbacks(services);
  }

  @Override
  public Map<String, Object> request(Map<String, Object> message, Duration limit)
      throws ComponentError, InterruptedException {
    var answer = new CompletableFuture<Map<String, Object>>();
    // Reading a body cannot be interrupted, so another thread does it.
    inBackground(answer, () -> read(post(message), answer));
    return ComponentError.await(
        answer,
        limit,
        "plugin \"" + plugin + "\" did not answer \"" + message.get("method") + "\"");
  }

  private interface Exchange {
    void run() throws ComponentError, InterruptedException, IOException;
  }

  private void inBackground(CompletableFuture<?> answer, Exchange exchange) {
    WorkerProcess.background(
        () -> {
          try {
            exchange.run();
          } catch (ComponentError | InterruptedException | RuntimeException e) {
            answer.completeExceptionally(e);
          } catch (IOException e) {
            answer.completeExceptionally(unreachable(e));
          }
        });
  }

  private void read(
      HttpResponse<InputStream> response, CompletableFuture<Map<String, Object>> answer)
      throws IOException, ComponentError {
    try (InputStream body = response.body()) {
      if (!response.headers().firstValue("Content-Type").orElse("").contains("text/event-stream")) {
        answer.complete(
            JsonRpcTransport.parse(
                plugin, new String(body.readAllBytes(), StandardCharsets.UTF_8)));
        return;
      }
      var events = new BufferedReader(new InputStreamReader(body, StandardCharsets.UTF_8));
      StringBuilder data = new StringBuilder();
      for (String line = events.readLine(); line != null; line = events.readLine()) {
        if (line.startsWith("data:")) {
          data.append(line, "data:".length(), line.length()).append('\n');
        } else if (line.isEmpty() && !data.isEmpty()) {
          Map<String, Object> message = JsonRpcTransport.parse(plugin, data.toString().strip());
          data.setLength(0);
          if (!message.containsKey("method")) {
            answer.complete(message);
            return;
          }
          if (message.get("id") != null) {
            inBackground(answer, () -> notify(callsBack.answer(message)));
          }
        }
      }
      throw ComponentError.unreachable("plugin \"" + plugin + "\" ended its stream with no answer");
    }
  }

  private HttpResponse<InputStream> post(Map<String, Object> message)
      throws ComponentError, InterruptedException {
    try {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(url))
              .header("Content-Type", "application/json")
              .header("Accept", "application/json, text/event-stream")
              .POST(HttpRequest.BodyPublishers.ofString(SerdeJson.write(message)))
              .build();
      return client.send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (IOException | IllegalArgumentException e) {
      throw unreachable(e);
    }
  }

  private ComponentError unreachable(Exception cause) {
    String reason = Objects.requireNonNullElse(cause.getMessage(), "no connection");
    return ComponentError.unreachable("plugin \"" + plugin + "\" at " + url + ": " + reason);
  }

  @Override
  public void notify(Map<String, Object> message) throws ComponentError, InterruptedException {
    try {
      post(message).body().close();
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
