package dev.flowsight.cli.terminal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A buffered stream of results that remembers why a write failed, as a plain one does not. */
public final class ResultStream extends PrintStream {
  private final Watched target;

  private ResultStream(Watched target) {
    super(new BufferedOutputStream(target), false, StandardCharsets.UTF_8);
    this.target = target;
  }

  public static ResultStream to(FileOutputStream file) {
    return new ResultStream(new Watched(file));
  }

  /**
   * Flushes a stream, and says why some of its text was lost. A reader that closed its pipe, as
   * {@code head} does, has had all that it wants.
   */
  public static Optional<String> loss(PrintStream stream) {
    if (!stream.checkError()) {
      return Optional.empty();
    }
    String fault = stream instanceof ResultStream own ? own.target.fault : null;
    if (fault == null) {
      return Optional.of("the write failed");
    }
    boolean unwanted = fault.matches("Broken pipe|The pipe (is being closed|has been ended)");
    return unwanted ? Optional.empty() : Optional.of(fault);
  }

  private static final class Watched extends FilterOutputStream {
    private volatile @Nullable String fault;

    Watched(FileOutputStream file) {
      super(file);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        fault = e.getMessage();
        throw e;
      }
    }
  }
}
