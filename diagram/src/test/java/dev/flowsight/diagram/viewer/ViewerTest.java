package dev.flowsight.diagram.viewer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.diagram.graph.Graph;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ViewerTest {
  private static final Graph GRAPH =
      new Graph(
          new Graph.About(
              "flow.yaml",
              "zenflow",
              List.of(new Graph.Source("flow.yaml", "file:///flow.yaml", "name: x")),
              List.of(),
              Map.of()),
          List.of(),
          List.of());

  private final List<Viewer.Reveal> revealed = new CopyOnWriteArrayList<>();
  private Viewer viewer;
  private URI url;
  private String host;

  @BeforeEach
  void start() throws IOException {
    viewer = Viewer.start(0, () -> GRAPH, revealed::add);
    url = URI.create(viewer.url());
    host = "Host: " + url.getAuthority();
  }

  @AfterEach
  void stop() {
    viewer.close();
  }

  @Test
  void thePageNeedsItsToken() throws IOException {
    assertTrue(viewer.url().matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/"), viewer.url());
    assertEquals(200, status("GET " + url.getPath(), host));
    assertEquals(403, status("GET /", host));
    assertEquals(403, status("GET /" + "0".repeat(32) + "/", host));
    assertEquals(403, status("GET /events", host));
    try (Viewer other = Viewer.start(0, () -> GRAPH, null)) {
      assertNotEquals(url.getPath(), URI.create(other.url()).getPath());
    }
  }

  @Test
  void otherSitesAreRefusedEvenWithTheToken() throws IOException {
    String page = "GET " + url.getPath();
    assertEquals(200, status(page, "Host: localhost:8080"));
    assertEquals(403, status(page, "Host: site.example:" + url.getPort()));
    assertEquals(403, status(page, "Host: localhost.site.example"));
    assertEquals(403, status(page));
    assertEquals(403, status(page, host, "Origin: http://site.example"));
    assertEquals(403, status(page + "events", host, "Origin: null"));
    assertEquals(403, status("POST " + url.getPath() + "message", host));
  }

  @Test
  void noFileIsServed() throws IOException {
    for (String path : List.of("flow.yaml", "main.js", "../flow.yaml", "%2e%2e/flow.yaml")) {
      assertEquals(404, status("GET " + url.getPath() + path, host), path);
    }
  }

  @Test
  void aClickRevealsOnlyTheWorkflowsOwnFiles() throws IOException {
    assertTrue(post("{'type':'reveal','uri':'file:///other.yaml'}").contains("not part of"));
    post(
        "{'type':'reveal','uri':'file:///flow.yaml','line':2,'column':3,'endLine':2,'endColumn':8}");
    assertEquals(List.of(new Viewer.Reveal("file:///flow.yaml", 2, 3, 2, 8)), revealed);
  }

  @Test
  void aBrokenMessageIsRefused() throws IOException {
    assertTrue(post("{'type':").startsWith("HTTP/1.1 400"));
    assertTrue(post("{'type':'draw','view':7}").contains("\"type\":\"picture\""));
  }

  @Test
  void aQuestionTakesOnePossibleAnswer() throws IOException {
    CompletableFuture<List<String>> answer =
        viewer.ask(
            new ViewerQuestion("pick", ViewerQuestion.Kind.CHOICE, "Which?", List.of("a", "b")));
    assertTrue(post("{'type':'answer','id':1,'answer':['c']}").contains("not one of"));
    assertTrue(post("{'type':'answer','id':1,'answer':['a','b']}").contains("not one of"));
    assertFalse(answer.isDone());
    post("{'type':'answer','id':1,'answer':['b']}");
    assertEquals(List.of("b"), answer.getNow(null));
    assertTrue(post("{'type':'answer','id':1,'answer':['a']}").contains("no longer open"));
  }

  @Test
  void closingCancelsOpenQuestions() {
    var answer =
        viewer.ask(new ViewerQuestion("gate", ViewerQuestion.Kind.APPROVE, "Ship?", List.of()));
    viewer.close();
    assertTrue(answer.isCancelled());
  }

  @Test
  void aPageThatOpensLateGetsTheNewestStateOfEachStep() throws IOException {
    viewer.state("build", new NodeState("running", null, null, Map.of()));
    viewer.state("build", new NodeState("completed", 12L, null, Map.of("output", "ok")));
    try (Socket socket = send("GET " + url.getPath() + "events", "", host)) {
      BufferedReader events =
          new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
      assertEquals(
          "data: {'type':'state','id':'build','status':'completed','millis':12,'message':null,'values':{'output':'ok'}}",
          events
              .lines()
              .filter(line -> line.startsWith("data"))
              .findFirst()
              .orElseThrow()
              .replace('"', '\''));
    }
  }

  private int status(String request, String... headers) throws IOException {
    return Integer.parseInt(read(send(request, "", headers)).split(" ")[1]);
  }

  private String post(String json) throws IOException {
    String origin = "Origin: http://" + url.getAuthority();
    return read(send("POST " + url.getPath() + "message", json.replace('\'', '"'), host, origin));
  }

  private static String read(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** By hand, because Java's HTTP client will not set Host. */
  private Socket send(String request, String body, String... headers) throws IOException {
    Socket socket = new Socket(url.getHost(), url.getPort());
    socket.setSoTimeout(60_000);
    StringBuilder text = new StringBuilder(request + " HTTP/1.1\r\nConnection: close\r\n");
    for (String header : headers) {
      text.append(header).append("\r\n");
    }
    text.append("Content-Length: " + body.length() + "\r\n\r\n" + body);
    socket.getOutputStream().write(text.toString().getBytes(StandardCharsets.UTF_8));
    return socket;
  }
}
