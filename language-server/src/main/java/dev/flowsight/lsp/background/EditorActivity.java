package dev.flowsight.lsp.background;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Whether someone is typing or waiting for an answer, in which case background work stands still.
 */
public final class EditorActivity {
  /** Longer than the gap between two keys, and short enough to pass for "at once". */
  private static final long QUIET_MILLIS = 300;

  private final AtomicInteger running = new AtomicInteger();
  private volatile long last = System.nanoTime();

  /** The editor has sent something, and more is likely to follow. */
  public void note() {
    last = System.nanoTime();
  }

  /** Work begins that the editor waits for. Each call needs one of {@link #end}. */
  public void begin() {
    running.incrementAndGet();
  }

  public void end() {
    note();
    running.decrementAndGet();
  }

  /** How long to wait before asking again; 0 or less if it is quiet now. */
  long millisUntilQuiet() {
    return running.get() > 0
        ? QUIET_MILLIS
        : QUIET_MILLIS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - last);
  }
}
