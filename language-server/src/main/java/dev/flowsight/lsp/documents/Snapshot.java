package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The open documents at one moment, in front of the disk. Later edits do not reach it. */
public final class Snapshot {
  private final Documents documents;
  private final Workspace workspace;
  private final Map<Path, Buffer> buffers;
  private final List<Path> folders;
  private final BooleanSupplier cancelled;

  /** For files that are not open, which the editor's cache must not keep. */
  private final Workspace scratch = Workspace.forBatch();

  /** The roles that those files give to others, which likewise last only for one request. */
  private final Map<Path, Companion> scratchRoles = new HashMap<>();

  Snapshot(
      Documents documents,
      Workspace workspace,
      Map<Path, Buffer> buffers,
      List<Path> folders,
      BooleanSupplier cancelled) {
    this.documents = documents;
    this.workspace = workspace;
    this.buffers = buffers;
    this.folders = folders;
    this.cancelled = cancelled;
  }

  public Path path(String uri) {
    return documents.path(uri);
  }

  public String uri(Path path) {
    Buffer buffer = buffers.get(path);
    return buffer != null ? buffer.uri() : path.toUri().toString();
  }

  public @Nullable Buffer buffer(Path path) {
    return buffers.get(path);
  }

  Set<Path> openPaths() {
    return buffers.keySet();
  }

  List<Path> folders() {
    return folders;
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  public FileSource files() {
    return filesWith(Map.of());
  }

  /** Empty for a file that cannot be read. */
  public String text(Path path) {
    Buffer buffer = buffers.get(path);
    Content content = buffer != null ? buffer.content() : Disk.FILES.read(path);
    return content instanceof Content.Text text ? text.text() : "";
  }

  public OpenFile analyse(Path path) {
    return analyse(path, null);
  }

  /** A file that is not open is read as {@code fallback} if it does not show its language. */
  public OpenFile analyse(Path path, @Nullable String fallback) {
    Buffer buffer = buffers.get(path);
    if (buffer == null) {
      Request request = closedRequest(path).withFallback(fallback).includingIgnored();
      Analysis analysis = scratch.analyze(files(), path, request, cancelled);
      CompanionRoles.givenBy(analysis).forEach(scratchRoles::putIfAbsent);
      return new OpenFile(uri(path), null, analysis);
    }
    try {
      Analysis analysis = workspace.analyze(files(), path, request(buffer), cancelled);
      // An older version must not undo what a newer one taught.
      if (isCurrent(buffer) || buffer.sticky().opened() != null) {
        buffer.sticky().learn(analysis);
      }
      if (isCurrent(buffer)) {
        documents.roles().learn(analysis);
      }
      return new OpenFile(buffer.uri(), buffer.version(), analysis);
    } finally {
      if (documents.buffer(path) == null) {
        workspace.forget(path);
      }
    }
  }

  /** A closed file as {@code check} sees it in the editor's folders, but for unsaved texts. */
  public OpenFile checkClosed(Path path, Content content, Workspace cache, FileSource disk) {
    FileSource files = new Overlay(Map.of(path, content), new Overlay(contents(), disk));
    Request request = closedRequest(path).within(project(null));
    return new OpenFile(uri(path), null, cache.analyze(files, path, request, cancelled));
  }

  /** What a file would be with other texts in place. Nothing of it is kept. */
  public Analysis analyseWith(OpenFile file, Map<Path, String> texts) {
    Request request =
        Request.DEFAULT
            .withDialect(file.analysis().dialect())
            .as(file.analysis().companion())
            .withAsDocumented(file.analysis().asDocumented())
            .includingIgnored()
            .within(project(file.path()));
    return scratch.analyze(filesWith(texts), file.path(), request, cancelled);
  }

  /** What belongs at an offset of {@code text}, which may be the document's with a patch. */
  public Probe probe(Path path, String text, int offset) {
    checkCancelled();
    Buffer buffer = buffers.get(path);
    Request request = buffer == null ? closedRequest(path) : request(buffer);
    return workspace.probe(filesWith(Map.of(path, text)), path, request, offset);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isCurrent(Buffer buffer) {
    return documents.buffer(buffer.path()) == buffer;
  }

  /**
   * An edit may arrive before the opened text was analysed, and that text sets the sticky dialect.
   */
  private Request request(Buffer buffer) {
    String opened = buffer.sticky().opened();
    if (opened != null && !opened.equals(buffer.text())) {
      FileSource before = filesWith(Map.of(buffer.path(), opened));
      buffer.sticky().learn(workspace.analyze(before, buffer.path(), openRequest(buffer)));
    }
    return openRequest(buffer);
  }

  private Request openRequest(Buffer buffer) {
    return buffer.request(usedAs(buffer.path())).within(project(buffer.path()));
  }

  private Request closedRequest(Path path) {
    return Request.DEFAULT.orAs(usedAs(path)).within(project(path));
  }

  private @Nullable Companion usedAs(Path path) {
    Companion known = documents.roles().of(path);
    return known != null ? known : scratchRoles.get(path);
  }

  /** The files that the workflows analysed so far refer to. */
  public Set<Path> usedFiles() {
    Set<Path> all = new TreeSet<>(documents.roles().files());
    all.addAll(scratchRoles.keySet());
    return all;
  }

  /** The editor's folders, and that of a file which may lie outside them. */
  Boundary project(@Nullable Path file) {
    List<Path> all = new ArrayList<>(folders);
    if (file != null && file.getParent() != null) {
      all.add(file.getParent());
    }
    return Boundary.around(all);
  }

  private FileSource filesWith(Map<Path, String> texts) {
    Map<Path, Content> contents = contents();
    for (Map.Entry<Path, String> text : texts.entrySet()) {
      contents.put(text.getKey(), Content.of(text.getValue()));
    }
    return new Overlay(contents, Disk.FILES);
  }

  private Map<Path, Content> contents() {
    Map<Path, Content> contents = new HashMap<>();
    for (Buffer buffer : buffers.values()) {
      contents.put(buffer.path(), buffer.content());
    }
    return contents;
  }
}
