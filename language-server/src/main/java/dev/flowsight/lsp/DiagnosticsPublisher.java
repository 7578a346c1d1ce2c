package dev.flowsight.lsp;

import dev.flowsight.lsp.background.EditorActivity;
import dev.flowsight.lsp.documents.Buffer;
import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.ProjectFiles;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.extensions.Extension;
import dev.flowsight.lsp.features.Diagnostics;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.lsp.wire.Connection;
import dev.flowsight.typecheck.model.Analysis;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the editor's diagnostics current. It starts on a change at once, drops work that a newer
 * version has overtaken, and then turns to the open files that read the changed one.
 */
final class DiagnosticsPublisher {
  /** Not every editor watches files, and none does outside its folders. */
  private static final long DISK_CHECK_MILLIS = 1000;

  private final Endpoint client;
  private final ClientAbilities abilities;
  private final Documents documents;
  private final EditorActivity activity;
  private final Set<Path> changed = new LinkedHashSet<>();
  private final Set<Path> waiting = new LinkedHashSet<>();
  private final Map<Path, Shown> shown = new HashMap<>();
  private final Map<Path, List<Diagnostic>> shownClosed = new HashMap<>();
  private final Map<Path, Long> stamps = new HashMap<>();
  private List<Extension> extensions = List.of();
  private long lastDiskCheck = System.nanoTime();
  private boolean stopped;

  /** What the editor was last told of a file. */
  private record Shown(Buffer buffer, Analysis analysis) {}

  DiagnosticsPublisher(
      Endpoint client, ClientAbilities abilities, Documents documents, EditorActivity activity) {
    this.client = client;
    this.abilities = abilities;
    this.documents = documents;
    this.activity = activity;
  }

  void start(List<Extension> listeners) {
    extensions = listeners;
    Workers.thread("diagnostics", this::work).start();
  }

  synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  synchronized void changed(Path path) {
    changed.add(path);
    notifyAll();
  }

  synchronized void closed(String uri, Path path) {
    shown.remove(path);
    retractClosed(path, uri);
    send(new PublishDiagnosticsParams(uri, List.of()));
    changed(path);
  }

  /** Shows the findings of a file on disk, unless the editor has opened it meanwhile. */
  synchronized void showClosed(Path path, List<Diagnostic> diagnostics) {
    if (stopped || documents.buffer(path) != null) {
      return;
    }
    List<Diagnostic> before =
        diagnostics.isEmpty() ? shownClosed.remove(path) : shownClosed.put(path, diagnostics);
    if (!diagnostics.equals(before == null ? List.of() : before)) {
      send(new PublishDiagnosticsParams(path.toUri().toString(), diagnostics));
    }
  }

  /** An editor that spells the URI otherwise might keep both lists of findings. */
  private void retractClosed(Path path, String editorsUri) {
    if (shownClosed.remove(path) != null && !path.toUri().toString().equals(editorsUri)) {
      send(new PublishDiagnosticsParams(path.toUri().toString(), List.of()));
    }
  }

  private void work() {
    try {
      while (awaitWork()) {
        Path path = next();
        if (path != null) {
          check(path);
        } else {
          checkDisk();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitWork() throws InterruptedException {
    while (!stopped && changed.isEmpty() && waiting.isEmpty()) {
      long left =
          DISK_CHECK_MILLIS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastDiskCheck);
      if (left <= 0) {
        break;
      }
      wait(left);
    }
    return !stopped;
  }

  /** A changed file comes before those that only depend on one. */
  private synchronized @Nullable Path next() {
    Set<Path> queue = changed.isEmpty() ? waiting : changed;
    if (queue.isEmpty()) {
      return null;
    }
    Path path = queue.iterator().next();
    waiting.remove(path);
    if (changed.remove(path)) {
      wake(path);
      // A file that exists only in the editor changes the list of its folder too.
      Path folder = path.getParent();
      if (folder != null && !shown.containsKey(path)) {
        wake(folder);
      }
    }
    return path;
  }

  private synchronized void wake(Path dependency) {
    for (Shown file : shown.values()) {
      Path path = file.buffer().path();
      if (!path.equals(dependency) && file.analysis().dependencies().contains(dependency)) {
        waiting.add(path);
      }
    }
  }

  private void checkDisk() {
    lastDiskCheck = System.nanoTime();
    Set<Path> read = new HashSet<>();
    synchronized (this) {
      for (Shown file : shown.values()) {
        read.addAll(file.analysis().dependencies());
      }
    }
    stamps.keySet().retainAll(read);
    for (Path path : read) {
      // A path seen for the first time may have changed since it was read, so it counts as changed.
      Long stamp = ProjectFiles.stamp(path);
      if (!stamp.equals(stamps.put(path, stamp))) {
        wake(path);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void check(Path path) {
    Buffer buffer = documents.buffer(path);
    if (buffer == null) {
      return;
    }
    activity.begin();
    try {
      Snapshot snapshot = documents.snapshot(() -> documents.buffer(path) != buffer);
      OpenFile file = snapshot.analyse(path);
      Shown before = publish(buffer, file);
      if (before == null || before.analysis() != file.analysis()) {
        for (Extension extension : extensions) {
          tell(extension, file);
        }
        if (before != null
            && before.buffer().version() == buffer.version()
            && differ(before.analysis(), file.analysis())) {
          refreshEditor();
        }
      }
    } catch (CancellationException e) {
      // The edit that overtook this one has queued the file again.
      return;
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      Workers.log("checking " + path + " failed", e);
      publishFailure(buffer, e);
    } finally {
      activity.end();
    }
  }

  private static void tell(Extension extension, OpenFile file) {
    try {
      extension.changed(file);
    } catch (RuntimeException e) {
      Workers.log("an extension failed on " + file.path(), e);
    }
  }

  /** Old findings left standing would pass for those of the new text. */
  @SuppressWarnings("ReferenceEquality")
  private synchronized void publishFailure(Buffer buffer, Throwable cause) {
    if (documents.buffer(buffer.path()) == buffer) {
      shown.remove(buffer.path());
      send(
          new PublishDiagnosticsParams(
              buffer.uri(), List.of(Diagnostics.failure(cause)), buffer.version()));
    }
  }

  /** Returns what was shown before. The lock keeps a closed file from getting its findings back. */
  @SuppressWarnings("ReferenceEquality")
  private synchronized @Nullable Shown publish(Buffer buffer, OpenFile file) {
    if (stopped || documents.buffer(buffer.path()) != buffer) {
      throw new CancellationException();
    }
    retractClosed(buffer.path(), buffer.uri());
    Shown before = shown.put(buffer.path(), new Shown(buffer, file.analysis()));
    if (before == null
        || before.buffer() != buffer
        // A plugin takes this for its cue to ask what the file now is.
        || !Objects.equals(before.analysis().companion(), file.analysis().companion())
        || !before.analysis().findings().equals(file.analysis().findings())) {
      send(new PublishDiagnosticsParams(buffer.uri(), Diagnostics.of(file), buffer.version()));
    }
    return before;
  }

  private void send(PublishDiagnosticsParams diagnostics) {
    client.notify("textDocument/publishDiagnostics", diagnostics);
  }

  private static boolean differ(Analysis before, Analysis after) {
    return !Objects.equals(before.dialect(), after.dialect())
        || !Objects.equals(before.companion(), after.companion())
        || before.findings().size() != after.findings().size()
        || !before.model().inlays().equals(after.model().inlays());
  }

  /**
   * An editor asks again after its own edits, but cannot know that another file changed this one.
   */
  private void refreshEditor() {
    for (String feature : List.of("semanticTokens", "inlayHint", "codeLens")) {
      if (abilities.refreshes(feature)) {
        Connection.tell(client, "workspace/" + feature + "/refresh", null);
      }
    }
  }
}
