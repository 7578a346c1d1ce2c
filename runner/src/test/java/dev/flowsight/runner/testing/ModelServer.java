package dev.flowsight.runner.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Answers on loopback as OpenAI, Azure, Anthropic, Gemini and Bedrock do, whole or streamed, by the
 * path that is asked for. Replies come from a queue, and then from a rule.
 *
 * <pre>{@code
 * try (var server = new ModelServer()) {
 *   server.then(Canned.call("read", "{\"path\": \"a.txt\"}"), Canned.text("done"));
 *   run(workflow, server.env());
 *   assertEquals(List.of("hello"), server.requests().get(1).toolResults());
 * }
 * }</pre>
 */
public final class ModelServer implements AutoCloseable {
  public static final String KEY = "sk-loopback-0123456789";
  public static final String SIGNATURE = "c2lnbmVk";
  public static final int INPUT_TOKENS = 11;
  public static final int OUTPUT_TOKENS = 7;

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<CannedReply> queue = new ConcurrentLinkedQueue<>();
  private final List<SeenRequest> requests = new ArrayList<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile Function<SeenRequest, CannedReply> rule =
      request -> CannedReply.text("re: " + request.prompt());

  public ModelServer() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** Queues replies for the next requests. */
  public ModelServer then(CannedReply... replies) {
    queue.addAll(List.of(replies));
    return this;
  }

  /** Sets the rule for when the queue is empty. At first it says "re: " and the prompt. */
  public ModelServer otherwise(Function<SeenRequest, CannedReply> newRule) {
    rule = newRule;
    return this;
  }

  /** Without a path: add {@code /v1} for an OpenAI-compatible base URL. */
  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Points every provider here and replaces every key, so that nothing can reach a real one. */
  public Map<String, String> env() {
    Map<String, String> env = new HashMap<>();
    for (String name : List.of("OPENAI", "COMPAT", "VLLM", "OLLAMA")) {
      env.put(name + "_BASE_URL", url() + "/v1");
    }
    env.put("ANTHROPIC_BASE_URL", url());
    env.put("GOOGLE_GENERATIVE_AI_BASE_URL", url());
    env.put("AZURE_OPENAI_ENDPOINT", url());
    for (String name :
        "OPENAI COMPAT VLLM ANTHROPIC GEMINI GOOGLE_GENERATIVE_AI AZURE_OPENAI".split(" ")) {
      env.put(name + "_API_KEY", KEY);
    }
    return env;
  }

  public synchronized List<SeenRequest> requests() {
    return List.copyOf(requests);
  }

  /** Waits until so many requests have arrived, for two minutes at most. */
  public synchronized void awaitRequests(int count) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (requests.size() < count) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new IllegalStateException("only " + requests.size() + " of " + count + " arrived");
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  private synchronized int note(SeenRequest request) {
    requests.add(request);
    notifyAll();
    return requests.size();
  }

  private void serve(HttpExchange exchange) throws IOException {
    Map<String, String> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
    var body = Json.readObject(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    Optional<WireFormat> wire = WireFormat.at(exchange.getRequestURI().getPath());
    if (wire.isEmpty() || body.isEmpty()) {
      exchange.sendResponseHeaders(wire.isEmpty() ? 404 : 400, -1);
      exchange.close();
      return;
    }
    SeenRequest request = new SeenRequest(exchange.getRequestURI().toString(), headers, body.get());
    CannedReply queued = queue.poll();
    int serial = note(request);
    send(exchange, wire.get(), request, queued != null ? queued : rule.apply(request), serial);
  }

  private void send(
      HttpExchange exchange, WireFormat wire, SeenRequest request, CannedReply reply, int serial)
      throws IOException {
    boolean stream = request.streamed() && reply.status() == 200;
    String text;
    if (reply.form() == CannedReply.Form.RAW) {
      text = reply.body();
    } else if (reply.form() == CannedReply.Form.ERROR) {
      text = Json.compact(wire.error(reply.status(), reply.text()));
    } else if (stream) {
      List<String> events = wire.events(reply, request.model(), serial);
      boolean whole = reply.form() != CannedReply.Form.UNFINISHED;
      text = String.join("", whole ? events : events.subList(0, events.size() / 2));
    } else {
      text = Json.compact(wire.whole(reply, request.model(), serial));
    }
    var headers = exchange.getResponseHeaders();
    headers.set("Content-Type", stream ? "text/event-stream" : "application/json");
    reply.headers().forEach(headers::set);
    exchange.sendResponseHeaders(reply.status(), 0);
    byte[] bytes = text.getBytes(UTF_8);
    boolean half = reply.form() == CannedReply.Form.CUT || reply.form() == CannedReply.Form.STALLED;
    exchange.getResponseBody().write(bytes, 0, half ? bytes.length / 2 : bytes.length);
    exchange.getResponseBody().flush();
    if (reply.form() == CannedReply.Form.STALLED) {
      awaitClose();
    }
    if (half) {
      throw new IOException("dropping the connection");
    }
    exchange.close();
  }

  private void awaitClose() {
    try {
      closed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    server.stop(0);
    threads.shutdownNow();
  }
}
