package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.testing.SeenRequest;
import dev.flowsight.typecheck.values.Json;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each provider's format, whole and streamed, against the loopback server. */
class WireFormatTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(name = "{0}, stream={1}")
  @CsvSource({
    "openai, false",
    "openai, true",
    "anthropic, false",
    "anthropic, true",
    "google, false",
    "google, true"
  })
  @interface EveryFormat {}

  private static final Retries TWICE = new Retries(2, Duration.ofMillis(1));
  private static final Prompt.Offer WEATHER =
      new Prompt.Offer(
          "weather",
          "Looks outside",
          Json.readObject(
                  """
                  {"type": "object", "required": ["city"],
                   "$defs": {"name": {"type": "string", "minLength": 2}},
                   "properties": {"city": {"$ref": "#/$defs/name"}}}""")
              .orElseThrow());

  private final ModelServer server = new ModelServer();
  private final List<Message> messages =
      new ArrayList<>(List.of(new Message.User("hi", List.of())));
  private final List<String> heard = new ArrayList<>();
  private final List<Duration> pauses = new ArrayList<>();
  private Thinking thinking = Thinking.OFF;

  @AfterEach
  void close() {
    server.close();
  }

  private Message.Answer ask(String provider, boolean stream, String... names) throws Exception {
    var known = new ModelNames(server.env());
    var models = Stream.of(names.length == 0 ? new String[] {"m"} : names);
    var sampling = new Sampling(0.5, null, 99);
    return ModelChain.of(
            models.map(name -> known.resolve(provider + "/" + name)).toList(), server.env())
        .ask(
            new Prompt("be brief", messages, List.of(WEATHER), false, sampling, thinking, stream),
            TWICE,
            new RequestListener() {
              @Override
              public void text(String delta) {
                heard.add(delta);
              }

              @Override
              public void retrying(String reason, Duration pause) {
                pauses.add(pause);
              }
            });
  }

  private String failure(String provider, boolean stream, String... names) {
    return assertThrows(ModelException.class, () -> ask(provider, stream, names))
        .getMessage()
        .replace(" at " + server.url(), "");
  }

  @EveryFormat
  void textAndTokensComeBack(String provider, boolean stream) throws Exception {
    server.then(CannedReply.text("grüße an 世界"));
    Message.Answer answer = ask(provider, stream);

    assertEquals("grüße an 世界", answer.text());
    assertEquals(new Tokens(11, 7, 0, 0, 0), answer.tokens());
    assertEquals(stream ? List.of("grüße ", "an ", "世界") : List.of(), heard);
    SeenRequest request = server.requests().get(0);
    assertEquals(
        List.of("m", "be brief", "hi", stream),
        List.of(request.model(), request.system(), request.prompt(), request.streamed()));
    String body = Json.compact(request.body());
    assertTrue(body.contains("\"temperature\":0.5"), body);
    assertTrue(body.matches(".*(?i:tokens)\":99.*"), body);
  }

  @EveryFormat
  void toolCallsMakeTheRoundTripThroughTheJournal(String provider, boolean stream)
      throws Exception {
    thinking = Thinking.LOW;
    server.then(
        CannedReply.call("weather", "{\"city\": \"Oslo\"}")
            .andCall("weather", "{\"city\": \"Lima\"}")
            .reasoning("two cities"));
    Message.Answer answer = ask(provider, stream);
    assertEquals("two cities", answer.reasoning());
    messages.add(
        Message.Answer.fromValue(Json.readObject(Json.compact(answer.toValue())).orElseThrow()));
    for (Message.ToolCall call : answer.calls()) {
      Object city = call.parsedArguments().orElseThrow().get("city");
      messages.add(new Message.ToolOutput(call, "rain in " + city, false));
    }
    ask(provider, stream);

    SeenRequest second = server.requests().get(1);
    String body = Json.compact(second.body());
    assertEquals(List.of("weather"), second.tools());
    assertEquals(List.of("rain in Oslo", "rain in Lima"), second.toolResults(), body);
    assertTrue(body.contains("\"city\":{\"type\":\"string\",\"minLength\":2}"), body);
    assertEquals(!provider.equals("openai"), body.contains(ModelServer.SIGNATURE), body);
  }

  @EveryFormat
  void rateLimitWaitsAsLongAsTheServerAsks(String provider, boolean stream) throws Exception {
    server.then(
        CannedReply.error(429, "slow down").header("Retry-After", "0.05"), CannedReply.text("ok"));
    assertEquals("ok", ask(provider, stream).text());
    assertEquals(List.of(Duration.ofMillis(50)), pauses);
  }

  @EveryFormat
  void serverFaultsAreRetriedThenReported(String provider, boolean stream) {
    server.otherwise(request -> CannedReply.error(503, "overloaded"));
    assertEquals("m answered HTTP 503: overloaded (tried 3 times)", failure(provider, stream));
    assertEquals(3, server.requests().size());
  }

  @EveryFormat
  void cutConnectionIsRetried(String provider, boolean stream) throws Exception {
    CannedReply words = CannedReply.text("one two three four five six");
    server.then(words.as(CannedReply.Form.CUT), words.as(CannedReply.Form.CUT), words);
    assertEquals(words.text(), ask(provider, stream).text());

    server.otherwise(
        request -> words.as(stream ? CannedReply.Form.UNFINISHED : CannedReply.Form.CUT));
    assertEquals(
        "m did not finish: the connection was cut (tried 3 times)", failure(provider, stream));
  }

  @EveryFormat
  void emptyAndMalformedRepliesAreExplained(String provider, boolean stream) throws Exception {
    server.then(
        CannedReply.raw(""),
        CannedReply.raw("<html>proxy</html>"),
        CannedReply.raw("{}"),
        CannedReply.text(""));
    assertEquals("m sent an empty reply", failure(provider, stream));
    assertEquals("m sent a reply with no answer: <html>proxy</html>", failure(provider, stream));
    assertEquals("m sent a reply with no answer: {}", failure(provider, stream));
    assertEquals("", ask(provider, stream).text());
  }

  @EveryFormat
  void rejectedKeyIsNeitherRetriedNorShown(String provider, boolean stream) {
    server.then(CannedReply.error(401, "bad key " + ModelServer.KEY));
    assertEquals("m answered HTTP 401: bad key ***", failure(provider, stream, "m", "other"));
    assertEquals(1, server.requests().size());
  }

  @EveryFormat
  void onlyAnUnavailableModelFallsBack(String provider, boolean stream) throws Exception {
    server.then(CannedReply.error(404, "no such model"));
    assertEquals("second", ask(provider, stream, "first", "second").model());

    server.otherwise(request -> CannedReply.error(400, "that model does not exist"));
    assertEquals(
        "all models unavailable: second answered HTTP 400: that model does not exist",
        failure(provider, stream, "first", "second"));
  }

  @EveryFormat
  void interruptEndsAStalledReply(String provider, boolean stream) throws Exception {
    server.then(CannedReply.stalled());
    var thrown = new CompletableFuture<Exception>();
    Thread asker =
        new Thread(
            () -> thrown.complete(assertThrows(Exception.class, () -> ask(provider, stream))));
    asker.start();
    server.awaitRequests(1);
    asker.interrupt();
    assertEquals(InterruptedException.class, thrown.get(60, TimeUnit.SECONDS).getClass());
  }

  @ParameterizedTest
  @ValueSource(strings = {"openai", "anthropic", "google"})
  void attachmentsAreSent(String provider) throws Exception {
    var image = Attachment.of("image/png", "picture".getBytes(UTF_8));
    var pdf = Attachment.of("application/pdf", "paper".getBytes(UTF_8));
    messages.add(new Message.User("look", List.of(image, pdf)));
    ask(provider, false);
    String body = Json.compact(server.requests().get(0).body());
    assertTrue(body.contains(image.base64()) && body.contains(pdf.base64()), body);
  }

  @Test
  void errorInTheMiddleOfAStreamIsRetried() throws Exception {
    server.then(
        CannedReply.raw(
            """
            event: error
            data: {"type": "error", "error": {"type": "overloaded_error", "message": "Overloaded"}}

            """));
    assertEquals("re: hi", ask("anthropic", true).text());
  }

  @Test
  void spentQuotaIsReportedAtOnce() {
    server.then(CannedReply.error(429, "quota").header("Retry-After", "7200"));
    assertEquals(
        "m answered HTTP 429: quota (it asks for a wait of 120 minutes)", failure("openai", false));
  }

  @ParameterizedTest
  @CsvSource({
    "openai,           /v1/chat/completions,             authorization",
    "compat,           /v1/chat/completions,             authorization",
    "vllm,             /v1/chat/completions,             authorization",
    "ollama,           /v1/chat/completions,             ''",
    "azure,            /openai/v1/chat/completions,      api-key",
    "azure-deployment, /openai/deployments/m/chat/completions?api-version=2025-03-01-preview, api-key",
    "anthropic,        /v1/messages,                     x-api-key",
    "google,           /v1beta/models/m:generateContent, x-goog-api-key"
  })
  void keyGoesInTheProvidersOwnHeader(String provider, String path, String header)
      throws Exception {
    ask(provider, false);
    SeenRequest request = server.requests().get(0);
    assertEquals(path, request.path());
    assertEquals(
        header,
        request.headers().entrySet().stream()
            .filter(entry -> entry.getValue().contains(ModelServer.KEY))
            .map(Map.Entry::getKey)
            .collect(Collectors.joining()));
  }
}
