package dev.flowsight.lsp.background;

import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the findings of the workspace's closed files current, on a thread of its own. Other threads
 * only leave notes for it, and it stands still, even in mid-file, while the editor is active.
 */
public final class WorkspaceCheck {
  /** Not every editor watches files, and none does outside its folders. */
  private static final long DISK_CHECK_MILLIS = 1000;

  /** A large workspace is looked at less often, so that watching it stays a small load. */
  private static final int PATHS_PER_MILLI = 2;

  /** Fewer files are done before a display of their progress could be read. */
  private static final int FILES_WORTH_PROGRESS = 50;

  /** In each of the workspace's folders. */
  private static final int MOST_FILES = 10_000;

  private final Documents documents;
  private final EditorActivity activity;
  private final Progress progress;
  private final Notices notices;
  private final ClosedFiles files;
  private Notes notes = new Notes();
  private boolean enabled;
  private boolean stopped;
  private @Nullable FolderSearch search;
  private long nextDiskCheck;

  /** What other threads have reported since this one last looked. */
  private static final class Notes {
    final Set<Path> texts = new HashSet<>();
    final Set<Path> roles = new HashSet<>();
    boolean disk;
    boolean folders;

    boolean isEmpty() {
      return texts.isEmpty() && roles.isEmpty() && !disk && !folders;
    }
  }

  /** {@code show} is given all the diagnostics of a closed file. */
  public WorkspaceCheck(
      Endpoint client,
      ClientAbilities abilities,
      Documents documents,
      EditorActivity activity,
      BiConsumer<Path, List<Diagnostic>> show) {
    this.documents = documents;
    this.activity = activity;
    this.progress = new Progress(client, abilities);
    this.notices = new Notices(client);
    this.files = new ClosedFiles(documents, show, this::pause, notices);
  }

  /** Turning it off takes back all that it has shown. */
  public synchronized void enable(boolean on) {
    if (on != enabled) {
      enabled = on;
      notes.folders = true;
      notifyAll();
    }
  }

  public synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  /** A file's text has changed, in the editor or on disk. */
  public synchronized void changed(Path path) {
    if (enabled && notes.texts.add(path)) {
      notifyAll();
    }
  }

  /** A workflow has begun or ceased to refer to this file. */
  public synchronized void roleChanged(Path path) {
    if (enabled && notes.roles.add(path)) {
      notifyAll();
    }
  }

  /** Files may have appeared or vanished. */
  public synchronized void diskChanged() {
    notes.disk = true;
    notifyAll();
  }

  public synchronized void foldersChanged() {
    notes.folders = true;
    notifyAll();
  }

  /** Works until {@link #stop}. */
  public void run() {
    try {
      while (awaitWork()) {
        try {
          step();
        } catch (CancellationException e) {
          retract();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void retract() {
    synchronized (this) {
      if (stopped) {
        return;
      }
    }
    files.replace(Set.of());
    search = null;
    progress.end();
  }

  private synchronized boolean awaitWork() throws InterruptedException {
    while (!stopped && !hasWork()) {
      wait(enabled ? Math.max(1, millisUntilDiskCheck()) : 0);
    }
    return !stopped;
  }

  private boolean hasWork() {
    return enabled
        ? !notes.isEmpty() || files.waiting() > 0 || millisUntilDiskCheck() <= 0
        : search != null;
  }

  private long millisUntilDiskCheck() {
    return TimeUnit.NANOSECONDS.toMillis(nextDiskCheck - System.nanoTime());
  }

  /** Waits until the editor is quiet. It throws if the check is turned off meanwhile. */
  private synchronized void pause() {
    try {
      for (long left = activity.millisUntilQuiet();
          enabled && !stopped && left > 0;
          left = activity.millisUntilQuiet()) {
        wait(left);
      }
    } catch (InterruptedException e) {
      stopped = true;
    }
    if (!enabled || stopped) {
      throw new CancellationException();
    }
  }

  private synchronized Notes takeNotes() {
    Notes taken = notes;
    notes = new Notes();
    return taken;
  }

  private void step() throws InterruptedException {
    pause();
    Notes taken = takeNotes();
    FolderSearch last = search;
    if (last == null || taken.folders) {
      startAfresh();
    } else if (taken.disk || millisUntilDiskCheck() <= 0) {
      int paths = files.lookAtDisk() + last.watchedPaths();
      restAfter(paths + (last.isOutdated() ? searchFolders() : 0));
    }
    files.changed(withFoldersOfUnsaved(taken.texts));
    taken.roles.forEach(files::recheck);
    boolean worked = !taken.roles.isEmpty() || files.waiting() > 0;
    if (files.waiting() >= FILES_WORTH_PROGRESS) {
      progress.begin();
    }
    if (files.waiting() > 0) {
      files.checkNext();
      progress.advance(files.waiting());
    }
    if (worked && files.waiting() == 0) {
      files.reconcile();
    }
    if (files.waiting() == 0) {
      progress.end();
    }
  }

  /** The folders are the project's boundary too, so no earlier result holds. */
  private void startAfresh() throws InterruptedException {
    if (!documents.folders().isEmpty()) {
      progress.begin();
    }
    files.recheckAll();
    restAfter(searchFolders());
  }

  /** Returns how many paths it looked at. */
  private int searchFolders() {
    FolderSearch fresh = new FolderSearch(documents.folders(), MOST_FILES, this::pause, notices);
    search = fresh;
    files.replace(fresh.files());
    return fresh.listedEntries();
  }

  private void restAfter(int paths) {
    long millis = Math.max(DISK_CHECK_MILLIS, paths / PATHS_PER_MILLI);
    nextDiskCheck = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  /** A file that exists only in the editor changes the list of its folder too. */
  private static Set<Path> withFoldersOfUnsaved(Set<Path> paths) {
    Set<Path> all = new HashSet<>(paths);
    for (Path path : paths) {
      if (path.getParent() != null && Disk.FILES.kind(path) == FileSource.Kind.MISSING) {
        all.add(path.getParent());
      }
    }
    return all;
  }
}
