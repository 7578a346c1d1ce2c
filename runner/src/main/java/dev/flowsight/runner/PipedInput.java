package dev.flowsight.runner;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Reads an input that nobody announced. CI leaves stdin open and silent, so the wait is short. */
final class PipedInput {
  private static final int PATIENCE_SECONDS = 3;

  private PipedInput() {}

  static String read(InputStream stdin, boolean needed, Consumer<String> note)
      throws IOException, InterruptedException {
    if (!needed && !isWaiting(stdin)) {
      return "";
    }
    FutureTask<Integer> first = new FutureTask<>(stdin::read);
    Thread reader = new Thread(first, "stdin");
    reader.setDaemon(true);
    reader.start();
    try {
      int start = first.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (start < 0) {
        return "";
      }
      var whole = new PushbackInputStream(stdin);
      whole.unread(start);
      return Content.of(whole.readNBytes(Disk.MAX_BYTES)) instanceof Content.Text text
          ? text.text()
          : "";
    } catch (TimeoutException silent) {
      note.accept("no input came on stdin; --input-file - waits for it");
      return "";
    } catch (ExecutionException closed) {
      return "";
    }
  }

  private static boolean isWaiting(InputStream stdin) {
    try {
      return stdin.available() > 0;
    } catch (IOException closed) {
      return false;
    }
  }
}
