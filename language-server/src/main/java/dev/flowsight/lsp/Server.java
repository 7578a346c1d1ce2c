package dev.flowsight.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.background.EditorActivity;
import dev.flowsight.lsp.background.WorkspaceCheck;
import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.documents.Uris;
import dev.flowsight.lsp.extensions.Editor;
import dev.flowsight.lsp.extensions.Extension;
import dev.flowsight.lsp.extensions.Extensions;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.lsp.wire.Connection;
import dev.flowsight.lsp.wire.Errors;
import dev.flowsight.lsp.wire.Params;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * The language server. The thread that reads messages applies edits in order and hands each request
 * a snapshot; diagnostics have a thread of their own, so that neither waits for the other. A third
 * checks closed files while those two rest.
 */
public final class Server implements Connection.Handler {
  private final Documents documents = new Documents();
  private final Workers workers = new Workers();
  private final EditorActivity activity = new EditorActivity();
  private final Connection connection;
  private @Nullable Running running;
  private boolean shutDown;
  private boolean exited;

  /** What exists once the editor has introduced itself. */
  private record Running(
      Editor editor,
      DiagnosticsPublisher publisher,
      WorkspaceCheck workspace,
      ClientSettings settings,
      Requests requests,
      List<Extension> extensions) {
    void changed(Path path) {
      publisher.changed(path);
      workspace.changed(path);
    }
  }

  private Server(InputStream in, OutputStream out) {
    connection = new Connection(in, out, this);
  }

  /**
   * Serves one editor until it leaves or its process ends, and returns the exit code that LSP
   * prescribes: 0 after {@code shutdown}, otherwise 1.
   */
  public static int serve(InputStream in, OutputStream out) {
    Workers.thread("warm-up", Server::warmUp).start();
    Server server = new Server(in, out);
    Workers.thread("reader", server::listen).start();
    server.workers.awaitStop();
    Running running = server.running;
    if (running != null) {
      running.publisher().stop();
      running.workspace().stop();
      running.extensions().forEach(Extension::close);
    }
    return server.shutDown ? 0 : 1;
  }

  /** Loads the parser and the workspace on a second core while the first shakes hands. */
  private static void warmUp() {
    Path file = Path.of("warm-up.yaml").toAbsolutePath();
    Workspace.forBatch()
        .analyze(Overlay.of(file, "a: [\"b\"]\nc: |\n  d\n", null), file, Request.DEFAULT);
  }

  private void listen() {
    try {
      connection.listen();
    } catch (IOException | JsonRpcException e) {
      Workers.log("the connection to the editor broke", e);
    } finally {
      workers.stop();
    }
  }

  @Override
  public boolean hasExited() {
    return exited;
  }

  @Override
  public CompletableFuture<?> request(String method, @Nullable Object params) {
    Running now = running;
    if (method.equals("initialize") && now == null) {
      return CompletableFuture.completedFuture(initialize(Params.object(params)));
    }
    if (now == null) {
      return CompletableFuture.failedFuture(
          Errors.of(ResponseErrorCode.ServerNotInitialized, "\"initialize\" must come first"));
    }
    if (shutDown || method.equals("initialize")) {
      String why = shutDown ? "the server has shut down" : "the server is already initialised";
      return CompletableFuture.failedFuture(Errors.of(ResponseErrorCode.InvalidRequest, why));
    }
    shutDown = method.equals("shutdown");
    if (shutDown) {
      now.workspace().stop();
    }
    CompletableFuture<@Nullable Object> answer = new CompletableFuture<>();
    Snapshot snapshot = documents.snapshot(answer::isCancelled);
    workers.answer(method, answer, () -> answer(now.requests(), method, params, snapshot));
    return answer;
  }

  private @Nullable Object answer(
      Requests requests, String method, @Nullable Object params, Snapshot snapshot)
      throws Exception {
    // A command may be a run of many minutes, which the check of closed files does not wait for.
    if (method.equals("workspace/executeCommand")) {
      return requests.answer(method, params, snapshot);
    }
    activity.begin();
    try {
      return requests.answer(method, params, snapshot);
    } finally {
      activity.end();
    }
  }

  private JsonObject initialize(JsonObject params) {
    List<Path> folders = paths(Params.list(params, "workspaceFolders"));
    String root = Params.text(params, "rootUri");
    if (folders.isEmpty() && root != null) {
      Uris.file(root).ifPresent(folders::add);
    }
    documents.changeFolders(folders, List.of());
    ClientAbilities abilities = new ClientAbilities(params);
    Endpoint client = connection.client();
    DiagnosticsPublisher publisher =
        new DiagnosticsPublisher(client, abilities, documents, activity);
    WorkspaceCheck workspace =
        new WorkspaceCheck(client, abilities, documents, activity, publisher::showClosed);
    documents
        .roles()
        .onChange(
            path -> {
              if (documents.buffer(path) != null) {
                publisher.changed(path);
              }
              workspace.roleChanged(path);
            });
    Editor editor = new Editor(client, abilities, documents, publisher::changed);
    List<Extension> extensions = Extensions.all(editor);
    running =
        new Running(
            editor,
            publisher,
            workspace,
            new ClientSettings(client, abilities, workspace),
            new Requests(connection, abilities, extensions),
            extensions);
    Workers.thread("closed files", workspace::run).start();
    publisher.start(extensions);
    workers.stopWith(Params.number(params, "processId"));
    return Handshake.answer(extensions);
  }

  private static List<Path> paths(List<JsonElement> listed) {
    List<Path> paths = new ArrayList<>();
    for (JsonElement item : listed) {
      Uris.file(String.valueOf(Params.text(item, "uri"))).ifPresent(paths::add);
    }
    return paths;
  }

  @Override
  public void notify(String method, @Nullable Object params) {
    Running now = running;
    if (method.equals("exit")) {
      exited = true;
    } else if (now != null) {
      JsonElement document = Params.at(params, "textDocument");
      String uri = Params.text(document, "uri");
      if (uri != null) {
        activity.note();
        synchronise(method, uri, document, params, now);
      } else {
        aboutWorkspace(method, params, now);
      }
    }
  }

  private void aboutWorkspace(String method, @Nullable Object params, Running now) {
    switch (method) {
      case "initialized" -> {
        // The first documents are about to be opened, and they come first.
        activity.note();
        if (now.editor().abilities().watchesFiles()) {
          Connection.tell(connection.client(), "client/registerCapability", Handshake.watchers());
        }
        now.settings().start();
      }
      case "workspace/didChangeConfiguration" ->
          now.settings().changed(Params.at(params, "settings"));
      case "workspace/didChangeWatchedFiles" -> {
        now.editor().refresh();
        for (Path path : paths(Params.list(params, "changes"))) {
          now.workspace().changed(path);
        }
        now.workspace().diskChanged();
      }
      case "workspace/didChangeWorkspaceFolders" -> {
        documents.changeFolders(
            paths(Params.list(params, "event", "added")),
            paths(Params.list(params, "event", "removed")));
        now.editor().refresh();
        now.workspace().foldersChanged();
      }
      default -> {}
    }
  }

  private void synchronise(
      String method, String uri, JsonElement document, @Nullable Object params, Running now) {
    int version = Params.number(document, "version");
    switch (method) {
      case "textDocument/didOpen" -> {
        String text = Objects.requireNonNullElse(Params.text(document, "text"), "");
        now.changed(documents.open(uri, version, Content.of(text)));
      }
      case "textDocument/didChange" ->
          now.changed(documents.change(uri, version, Params.list(params, "contentChanges")));
      case "textDocument/didSave" -> now.changed(documents.save(uri));
      case "textDocument/didClose" -> {
        Path path = documents.close(uri);
        now.publisher().closed(uri, path);
        now.workspace().changed(path);
      }
      default -> {}
    }
  }

  @Override
  public void tooLarge(String uri, int version, String opening) {
    Running now = running;
    if (now != null) {
      now.changed(documents.refuse(uri, version, opening));
    }
  }
}
