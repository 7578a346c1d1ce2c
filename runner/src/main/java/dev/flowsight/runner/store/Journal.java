package dev.flowsight.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.events.Event;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Appends records to a run's journal, one JSON object a line. A record counts only once its line
 * has ended. It writes through a {@link RandomAccessFile}, since an interrupt would close a
 * channel.
 */
public final class Journal implements AutoCloseable {
  static final long FORMAT = 1;
  static final String FILE = "journal.ndjson";
  private static final String LOCK = "lock";

  /** Given up when the disk is full, to make room for the results that are already paid for. */
  private static final String RESERVE = "reserve";

  private static final int RESERVE_BYTES = 256 * 1024;

  private final Path folder;
  private final FileChannel lock;
  private final RandomAccessFile file;
  private final Consumer<String> onFault;
  private long length;
  private boolean faulty;
  private boolean closed;

  /** Continues after the last whole record. {@code onFault} hears of the first failed write. */
  public Journal(Path folder, Consumer<String> onFault) throws IOException {
    this.folder = folder;
    this.onFault = onFault;
    lock = FileChannel.open(RunStore.privateFile(folder.resolve(LOCK)), StandardOpenOption.WRITE);
    try {
      if (!holds(lock)) {
        throw new IOException("run " + folder.getFileName() + " is still going on");
      }
      reserve(folder.resolve(RESERVE));
      file = new RandomAccessFile(RunStore.privateFile(folder.resolve(FILE)).toFile(), "rw");
      length = endOfLastLine(file);
      file.setLength(length);
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  /** A disk with no room for it may still have enough for a short run. */
  private static void reserve(Path file) throws IOException {
    try {
      Files.write(RunStore.privateFile(file), new byte[RESERVE_BYTES]);
    } catch (IOException e) {
      Files.deleteIfExists(file);
    }
  }

  /** Whether some process has this run's journal open. */
  static boolean isOpen(Path folder) {
    try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return !holds(channel);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean holds(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private static long endOfLastLine(RandomAccessFile file) throws IOException {
    byte[] chunk = new byte[8192];
    for (long end = file.length(); end > 0; end -= chunk.length) {
      int count = (int) Math.min(chunk.length, end);
      file.seek(end - count);
      file.readFully(chunk, 0, count);
      for (int i = count - 1; i >= 0; i--) {
        if (chunk[i] == '\n') {
          return end - count + i + 1;
        }
      }
    }
    return 0;
  }

  /** Begins a try of the run: the first, or a resume. */
  public void start(String runId, Path workflow, String dialect, String text, boolean mock) {
    append(
        Json.object(
            "record",
            "start",
            "format",
            FORMAT,
            "runId",
            runId,
            "timestamp",
            Instant.now().toString(),
            "workflow",
            workflow.toString(),
            "dialect",
            dialect,
            "digest",
            Fingerprint.of(text),
            "mock",
            mock),
        true);
  }

  public void input(@Nullable Object sealed) {
    append(Json.object("record", "input", "value", LosslessJson.wrap(sealed)), false);
  }

  public void settings(Object sealed) {
    append(Json.object("record", "settings", "value", LosslessJson.wrap(sealed)), false);
  }

  /** Once the disk has been full, the little room that is left goes to results and endings. */
  public void event(Event event) {
    boolean needed = event.endsStep() || event.type().equals(Event.WORKFLOW_END);
    if (!event.type().equals(Event.OUTPUT) && (needed || !isFaulty())) {
      Map<String, Object> value = event.toValue();
      if (isFaulty()) {
        value.remove("output");
      }
      append(Json.object("record", "event", "event", value), false);
    }
  }

  boolean result(String step, String key, @Nullable Object sealed, boolean durable) {
    return append(
        Json.object(
            "record", "result", "step", step, "key", key, "value", LosslessJson.wrap(sealed)),
        durable);
  }

  void forget(String step) {
    append(Json.object("record", "forget", "step", step), false);
  }

  private synchronized boolean isFaulty() {
    return faulty;
  }

  private boolean append(Map<String, ?> record, boolean durable) {
    byte[] line = (Json.compact(record) + "\n").getBytes(UTF_8);
    String fault;
    boolean written;
    synchronized (this) {
      if (closed) {
        return false;
      }
      fault = write(line, durable);
      if (fault == null || faulty) {
        return fault == null;
      }
      faulty = true;
      folder.resolve(RESERVE).toFile().delete();
      written = write(line, durable) == null;
    }
    onFault.accept("cannot write " + folder.resolve(FILE) + ": " + fault);
    return written;
  }

  /** Gives the fault, if there is one. A part of a line is overwritten by the next write. */
  private @Nullable String write(byte[] line, boolean durable) {
    try {
      if (faulty) {
        file.setLength(length);
      }
      file.seek(length);
      file.write(line);
      if (durable) {
        file.getFD().sync();
      }
      length += line.length;
      return null;
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    try (lock;
        file) {
      Files.deleteIfExists(folder.resolve(RESERVE));
    }
  }
}
