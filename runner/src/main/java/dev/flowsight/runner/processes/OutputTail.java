package dev.flowsight.runner.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The end of a stream of any length, in bounded memory. */
public final class OutputTail {
  private static final int BYTES = 4096;
  private static final int LINES = 20;

  private final byte[] ring = new byte[BYTES];
  private long total;

  /** Reads to the end. A stream that breaks has ended too. */
  public void drain(InputStream stream) {
    byte[] chunk = new byte[8192];
    try (stream) {
      for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
        add(chunk, 0, count);
      }
    } catch (IOException closed) {
      // The process was killed; what it wrote until then is kept.
    }
  }

  public synchronized void add(byte[] bytes, int offset, int count) {
    for (int i = 0; i < count; i++) {
      ring[(int) (total++ % BYTES)] = bytes[offset + i];
    }
  }

  /** The last few lines. */
  public synchronized String text() {
    byte[] kept = new byte[(int) Math.min(total, BYTES)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = ring[(int) ((total - kept.length + i) % BYTES)];
    }
    List<String> lines = new String(kept, UTF_8).stripTrailing().lines().toList();
    // The first line of a full ring is cut.
    int first = total > BYTES && lines.size() > 1 ? 1 : 0;
    return String.join("\n", lines.subList(Math.max(first, lines.size() - LINES), lines.size()));
  }
}
