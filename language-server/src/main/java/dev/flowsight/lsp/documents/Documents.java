package dev.flowsight.lsp.documents;

import com.google.gson.JsonElement;
import dev.flowsight.lsp.wire.Params;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.MemoryBudget;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The open documents. Each change replaces the whole table, so a snapshot costs nothing. */
public final class Documents {
  private final Workspace workspace = Workspace.forEditing();
  private final CompanionRoles roles = new CompanionRoles();
  private volatile Map<Path, Buffer> buffers = Map.of();
  private volatile List<Path> folders = List.of();

  /** The documents as they are now. Work on it stops soon after {@code cancelled} turns true. */
  public Snapshot snapshot(BooleanSupplier cancelled) {
    return new Snapshot(this, workspace, buffers, folders, cancelled);
  }

  public @Nullable Buffer buffer(Path path) {
    return buffers.get(path);
  }

  public Set<Path> paths() {
    return buffers.keySet();
  }

  public List<Path> folders() {
    return folders;
  }

  public CompanionRoles roles() {
    return roles;
  }

  public Path path(String uri) {
    Path path = Uris.path(uri, folders.isEmpty() ? Path.of("").toAbsolutePath() : folders.get(0));
    if (!buffers.containsKey(path)) {
      // An untitled document keeps its place when the workspace's folders change.
      for (Buffer buffer : buffers.values()) {
        if (buffer.uri().equals(uri)) {
          return buffer.path();
        }
      }
    }
    return path;
  }

  public synchronized void changeFolders(List<Path> added, List<Path> removed) {
    Set<Path> all = new LinkedHashSet<>(folders);
    removed.forEach(all::remove);
    all.addAll(added);
    folders = List.copyOf(all);
  }

  public synchronized Path open(String uri, int version, Content content) {
    String text = content instanceof Content.Text readable ? readable.text() : "";
    return put(new Buffer(uri, path(uri), version, content, null, new StickyIdentity(text)));
  }

  /** For a message too large to keep; {@code opening} is the start of the text that it brought. */
  public synchronized Path refuse(String uri, int version, String opening) {
    Buffer old = buffers.get(path(uri));
    String known = old == null || old.text().isBlank() ? opening : old.text();
    return open(uri, version, MemoryBudget.refuse(known, Disk.TOO_LARGE));
  }

  public synchronized Path change(String uri, int version, List<JsonElement> changes) {
    Path path = path(uri);
    Buffer old = buffers.get(path);
    if (old == null) {
      return path;
    }
    String text = old.text();
    boolean known = old.content() instanceof Content.Text;
    boolean pasted = false;
    for (JsonElement change : changes) {
      known |= !Params.at(change, "range").isJsonObject();
      pasted |= String.valueOf(Params.text(change, "text")).length() > StickyIdentity.PASTE;
      text = TextEdits.apply(text, change);
    }
    boolean anew = text.isBlank() || (pasted && StickyIdentity.isPastedOver(old.text(), text));
    StickyIdentity sticky = anew ? new StickyIdentity(text) : old.sticky();
    Content content = known ? Content.of(text) : old.content();
    return put(new Buffer(old.uri(), path, version, content, old.chosen(), sticky));
  }

  public Path save(String uri) {
    Path path = path(uri);
    Buffer buffer = buffers.get(path);
    if (buffer != null) {
      buffer.sticky().saved();
    }
    return path;
  }

  /** Sets a document's dialect, or "none"; null goes back to recognising it. */
  public synchronized Path choose(String uri, @Nullable String dialect) {
    Path path = path(uri);
    Buffer old = buffers.get(path);
    return old == null
        ? path
        : put(
            new Buffer(
                old.uri(), path, old.version(), old.content(), dialect, new StickyIdentity("")));
  }

  public synchronized Path close(String uri) {
    Path path = path(uri);
    Map<Path, Buffer> rest = new HashMap<>(buffers);
    rest.remove(path);
    buffers = rest;
    workspace.forget(path);
    if (Disk.FILES.kind(path) == FileSource.Kind.MISSING) {
      roles.forget(path);
    }
    return path;
  }

  private Path put(Buffer buffer) {
    Map<Path, Buffer> all = new HashMap<>(buffers);
    all.put(buffer.path(), buffer);
    buffers = all;
    return buffer.path();
  }
}
