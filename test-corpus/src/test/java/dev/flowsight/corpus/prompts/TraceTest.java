package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.sun.net.httpserver.HttpServer;
import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.testing.CannedReply;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Receives {@code --trace} as a collector does, and reads OTLP's protobuf by its field numbers. */
class TraceTest extends Commands {
  private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";

  private final List<UnknownFieldSet> spans = new CopyOnWriteArrayList<>();
  private final List<String> keys = new CopyOnWriteArrayList<>();
  private HttpServer collector;
  private volatile int status = 200;

  @BeforeEach
  void collect() throws IOException {
    collector = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    collector.createContext(
        "/v1/traces",
        exchange -> {
          keys.add(exchange.getRequestHeaders().getFirst("x-key"));
          var request = UnknownFieldSet.parseFrom(exchange.getRequestBody());
          for (UnknownFieldSet resource : messages(request, 1)) {
            for (UnknownFieldSet scope : messages(resource, 2)) {
              spans.addAll(messages(scope, 2));
            }
          }
          exchange.sendResponseHeaders(status, -1);
          exchange.close();
        });
    collector.start();
  }

  @AfterEach
  void stopCollecting() {
    collector.stop(0);
  }

  private static List<UnknownFieldSet> messages(UnknownFieldSet owner, int field)
      throws IOException {
    List<UnknownFieldSet> messages = new ArrayList<>();
    for (ByteString bytes : owner.getField(field).getLengthDelimitedList()) {
      messages.add(UnknownFieldSet.parseFrom(bytes));
    }
    return messages;
  }

  private static ByteString bytes(UnknownFieldSet span, int field) {
    return span.getField(field).getLengthDelimitedList().stream()
        .findFirst()
        .orElse(ByteString.EMPTY);
  }

  /** A span's name after those of its ancestors. */
  private String path(UnknownFieldSet span) {
    String above =
        spans.stream()
            .filter(other -> bytes(other, 2).equals(bytes(span, 4)))
            .map(parent -> path(parent) + " > ")
            .findFirst()
            .orElse("");
    return above + bytes(span, 5).toStringUtf8();
  }

  private Flowsight.Result trace(String workflow, String... flags) {
    Flowsight.write(folder, "flow.yaml", workflow);
    ProcessBuilder run = command("run", "flow.yaml", "--trace");
    run.command().addAll(List.of(flags));
    String url = "http://127.0.0.1:" + collector.getAddress().getPort();
    run.environment().put("OTEL_EXPORTER_OTLP_ENDPOINT", url);
    run.environment().put("OTEL_EXPORTER_OTLP_HEADERS", "x-key=a%20b");
    run.environment().put("TRACEPARENT", "00-" + TRACE + "-b7ad6b7169203331-01");
    return Flowsight.run(run, "");
  }

  @Test
  void stepsModelCallsAndToolsNestUnderTheRun() {
    server.then(
        CannedReply.call("glob", "{\"pattern\": \"*\"}"), CannedReply.error(400, "no credit"));
    trace(
        """
        pipeline:
          name: traced
          steps:
            - {name: look, action: ai, tools: [Glob], prompt: a private prompt}
            - {name: later, action: ai, prompt: "{{ look.text }}"}
        """,
        "--model=compat/m",
        "--sandbox");

    assertEquals(
        """
        run flow.yaml (error)
        run flow.yaml > step later
        run flow.yaml > step look (error)
        run flow.yaml > step look > chat m
        run flow.yaml > step look > chat m (error)
        run flow.yaml > step look > execute_tool glob
        """,
        spans.stream()
            .map(span -> path(span) + (bytes(span, 15).isEmpty() ? "\n" : " (error)\n"))
            .sorted()
            .collect(Collectors.joining()));
    assertEquals(TRACE, HexFormat.of().formatHex(bytes(spans.get(0), 1).toByteArray()));
    assertEquals("a b", keys.get(0));
    String all =
        spans.stream().map(s -> s.toByteString().toStringUtf8()).collect(Collectors.joining());
    assertTrue(all.contains("gen_ai.usage.input_tokens"));
    assertFalse(all.contains("private prompt"));
  }

  @Test
  void anyLanguageIsTracedAndALostTraceIsOnlyAWarning() {
    status = 400;
    Flowsight.Result result =
        trace(
            """
            steps:
              - {id: save, component: /builtin/put_blob, input: {data: 1, blob_type: data}}
            output: {$step: save}
            """,
            "--mock");
    assertEquals(0, result.exit(), result::err);
    assertTrue(
        result.err().contains("warning: the trace did not reach http://127.0.0.1"), result::err);
    assertEquals(
        List.of("run flow.yaml", "run flow.yaml > step save"),
        spans.stream().map(this::path).sorted().toList());
  }
}
