package dev.flowsight.lsp.wire;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into message bodies. Unlike LSP4J's reader, it can pass over a huge one. */
final class Frames {
  /** Room for the largest file that is analysed, with JSON's escapes. */
  private static final int MAX_BYTES = 24 * 1024 * 1024;

  private static final int EDGE = 8192;
  private static final String LENGTH = "content-length:";

  /** A body, or only the start and end of one that is too large to hold. */
  record Frame(byte[] bytes, boolean whole) {}

  private final InputStream in;

  Frames(InputStream in) {
    this.in = new BufferedInputStream(in, 1 << 16);
  }

  /** Null once the stream has ended. */
  @Nullable Frame next() throws IOException {
    long length = -1;
    String header = line();
    for (; header != null && (length < 0 || !header.isEmpty()); header = line()) {
      int at = header.toLowerCase(Locale.ROOT).lastIndexOf(LENGTH);
      if (at >= 0) {
        length = number(header.substring(at + LENGTH.length()).strip());
      }
    }
    if (header == null) {
      return null;
    }
    byte[] bytes = room(length);
    int head = bytes.length < length ? EDGE : bytes.length;
    int read = in.readNBytes(bytes, 0, head);
    // A pipe cannot seek, so the middle is read and dropped.
    for (long left = length - bytes.length; left > 0; left -= EDGE) {
      if (in.readNBytes(bytes, EDGE, (int) Math.min(left, EDGE)) == 0) {
        return null;
      }
    }
    read += in.readNBytes(bytes, head, bytes.length - head);
    return read < bytes.length ? null : new Frame(bytes, bytes.length == length);
  }

  private static byte[] room(long length) {
    try {
      return new byte[length > MAX_BYTES ? 2 * EDGE : (int) length];
    } catch (OutOfMemoryError e) {
      return new byte[(int) Math.min(length, 2 * EDGE)];
    }
  }

  private static long number(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private @Nullable String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        return null;
      }
      if (line.length() == EDGE) {
        line.delete(0, EDGE / 2);
      }
      line.append((char) c);
    }
    return line.toString().strip();
  }
}
