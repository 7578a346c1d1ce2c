package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Carries one request for LangChain4j. The library's own transport hides {@code retry-after},
 * cannot be interrupted in the middle of a stream, and takes a stream that stops for one that ends.
 */
final class ModelTransport implements HttpClient, HttpClientBuilder {
  private static final Duration CONNECT = Duration.ofSeconds(30);
  private static final Duration SILENCE = Duration.ofMinutes(10);

  private static final Map<Optional<Proxies.Proxy>, java.net.http.HttpClient> CLIENTS =
      new ConcurrentHashMap<>();

  private final RequestErrors faults;
  private final Proxies.@Nullable Proxy proxy;
  private final ResponseBody body = new ResponseBody(SILENCE);
  private @Nullable ModelException fault;

  ModelTransport(RequestErrors faults, Proxies.@Nullable Proxy proxy) {
    this.faults = faults;
    this.proxy = proxy;
  }

  // Redirects stay off, the default: they would carry the key to another host.
  private static java.net.http.HttpClient client(Optional<Proxies.Proxy> proxy) {

    var builder =
        java.net.http.HttpClient.newBuilder()
            .version(java.net.http.HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT);
    proxy.ifPresent(through -> builder.proxy(ProxySelector.of(through.address())));
    return builder.build();
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    try (body) {
      SuccessfulHttpResponse.Builder head = open(request);
      byte[] bytes = body.readAllBytes();
      fault = faults.inBody(body.text()).orElse(null);
      return head.body(bytes).build();
    } catch (IOException e) {
      throw record(faults.ofConnection(e));
    }
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    try (body) {
      listener.onOpen(open(request).build());
      parser.parse(body, listener);
      body.throwFailure();
      fault = faults.inStream(body.text()).orElse(null);
      if (fault == null) {
        listener.onClose();
      }
    } catch (IOException e) {
      throw record(faults.ofConnection(e));
    }
  }

  private SuccessfulHttpResponse.Builder open(HttpRequest request) throws IOException {
    var outgoing =
        java.net.http.HttpRequest.newBuilder(URI.create(request.url()))
            .timeout(SILENCE)
            .POST(java.net.http.HttpRequest.BodyPublishers.ofString(request.body(), UTF_8));
    request.headers().forEach((name, values) -> values.forEach(v -> outgoing.header(name, v)));
    if (proxy != null && !proxy.authorization().isEmpty()) {
      outgoing.header("Proxy-Authorization", proxy.authorization());
    }
    var http = CLIENTS.computeIfAbsent(Optional.ofNullable(proxy), ModelTransport::client);
    HttpResponse<Flow.Publisher<List<ByteBuffer>>> response;
    try {
      response = http.send(outgoing.build(), HttpResponse.BodyHandlers.ofPublisher());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (HttpTimeoutException e) {
      throw new IOException("timeout", e);
    }
    response.body().subscribe(body);
    if (response.statusCode() / 100 != 2) {
      String text = new String(body.readNBytes(65_536), UTF_8);
      throw record(faults.ofStatus(response.statusCode(), response.headers(), text));
    }
    return SuccessfulHttpResponse.builder()
        .statusCode(response.statusCode())
        .headers(response.headers().map());
  }

  private ModelException record(ModelException found) {
    fault = found;
    return found;
  }

  void throwFault() {
    if (fault != null) {
      throw fault;
    }
  }

  /** The body, as far as it has come. */
  String received() {
    return body.text();
  }

  @Override
  public HttpClient build() {
    return this;
  }

  @Override
  public Duration connectTimeout() {
    return CONNECT;
  }

  @Override
  public HttpClientBuilder connectTimeout(Duration ignored) {
    return this;
  }

  @Override
  public Duration readTimeout() {
    return SILENCE;
  }

  @Override
  public HttpClientBuilder readTimeout(Duration ignored) {
    return this;
  }
}
