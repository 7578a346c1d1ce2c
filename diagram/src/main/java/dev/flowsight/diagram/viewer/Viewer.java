package dev.flowsight.diagram.viewer;

import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A live viewer of one workflow, on loopback. Its methods are thread-safe and do not block. */
public final class Viewer implements AutoCloseable {
  /** Text that a click asks an editor to show. Lines and columns start at 1. */
  public record Reveal(String uri, int line, int column, int endLine, int endColumn) {}

  /** There is no graph for now; the message says why, and the page keeps its last picture. */
  public static final class NoGraph extends RuntimeException {
    public NoGraph(String message) {
      super(message);
    }
  }

  private record Asked(ViewerQuestion question, CompletableFuture<List<String>> answer) {}

  private final Supplier<Graph> graph;
  private final @Nullable Consumer<Reveal> editor;
  private final EventFeed feed = new EventFeed();
  private final LoopbackServer server;
  private final Map<Long, Asked> asked = new ConcurrentHashMap<>();
  private final AtomicLong questions = new AtomicLong();

  private Viewer(int port, Supplier<Graph> graph, @Nullable Consumer<Reveal> editor)
      throws IOException {
    this.graph = graph;
    this.editor = editor;
    this.server = new LoopbackServer(port, Page.served(editor != null), feed);
  }

  /**
   * Starts serving.
   *
   * @param port 0 for any free one
   * @param graph gives the present graph, on a thread of the viewer, or throws {@link NoGraph}
   * @param editor shows source text; without one, the page shows it
   */
  public static Viewer start(int port, Supplier<Graph> graph, @Nullable Consumer<Reveal> editor)
      throws IOException {
    Viewer viewer = new Viewer(port, graph, editor);
    viewer.server.start(viewer::reply);
    return viewer;
  }

  /** The address, which holds the secret token. */
  public String url() {
    return server.url();
  }

  /** Makes open pages draw again. */
  public void changed() {
    feed.publish("changed", Json.object("type", "changed"));
  }

  /** Highlights the node that holds a line, which starts at 1. */
  public void cursor(String uri, int line) {
    feed.publish("cursor", Json.object("type", "cursor", "uri", uri, "line", line));
  }

  /** A step's node has the step's name as its id, after those of the steps around it and a "/". */
  public void state(String nodeId, NodeState state) {
    feed.publish(
        "state " + nodeId,
        Json.object(
            "type", "state",
            "id", nodeId,
            "status", state.status(),
            "millis", state.millis(),
            "message", state.message(),
            "values", state.values()));
  }

  public void runStatus(String status) {
    feed.publish("run", Json.object("type", "run", "status", status));
  }

  /** Shows a question in every page until its future is done, by an answer or by the caller. */
  public CompletableFuture<List<String>> ask(ViewerQuestion question) {
    long id = questions.incrementAndGet();
    CompletableFuture<List<String>> answer = new CompletableFuture<>();
    asked.put(id, new Asked(question, answer));
    feed.publish(
        "question " + id,
        Json.object(
            "type", "question",
            "id", id,
            "node", question.nodeId(),
            "kind", question.kind().name().toLowerCase(Locale.ROOT),
            "prompt", question.prompt(),
            "choices", question.choices()));
    answer.whenComplete(
        (given, failure) -> {
          asked.remove(id);
          feed.publish("question " + id, Json.object("type", "settled", "id", id));
        });
    return answer;
  }

  @Override
  public void close() {
    asked.values().forEach(each -> each.answer.cancel(false));
    try {
      feed.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      server.stop();
    }
  }

  private Object reply(Map<?, ?> message) {
    try {
      return switch (String.valueOf(message.get("type"))) {
        case "draw" -> Pictures.picture(graph.get(), Pictures.view(message.get("view")));
        case "reveal" -> reveal(message);
        case "answer" -> answer(message);
        default -> failure("The viewer does not know this message.");
      };
    } catch (NoGraph e) {
      return failure(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return failure("flowsight failed: " + e);
    }
  }

  private Object reveal(Map<?, ?> message) {
    String uri = String.valueOf(message.get("uri"));
    if (editor == null
        || graph.get().about().sources().stream().noneMatch(source -> source.uri().equals(uri))) {
      return failure("That file is not part of this workflow.");
    }
    editor.accept(
        new Reveal(
            uri,
            position(message, "line"),
            position(message, "column"),
            position(message, "endLine"),
            position(message, "endColumn")));
    return Json.object("type", "done");
  }

  private Object answer(Map<?, ?> message) {
    Asked open = message.get("id") instanceof Long id ? asked.get(id) : null;
    if (open == null) {
      return failure("That question is no longer open.");
    }
    if (message.get("answer") instanceof List<?> given) {
      List<String> answer = given.stream().map(String::valueOf).toList();
      if (open.question.accepts(answer)) {
        open.answer.complete(answer);
        return Json.object("type", "done");
      }
    }
    return failure("That is not one of the possible answers.");
  }

  private static int position(Map<?, ?> message, String key) {
    return message.get(key) instanceof Number number ? Math.max(1, number.intValue()) : 1;
  }

  private static Object failure(String message) {
    return Json.object("type", "failure", "message", message);
  }
}
