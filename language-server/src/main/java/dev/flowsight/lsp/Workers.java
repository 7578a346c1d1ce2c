package dev.flowsight.lsp;

import dev.flowsight.lsp.wire.Errors;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** The threads that answer requests. A request that throws fails alone, and is logged. */
final class Workers {
  /** The stack is only reserved, and deep expressions need it. */
  private static final long STACK_BYTES = 16L * 1024 * 1024;

  private static final int PARENT_CHECK_SECONDS = 2;

  private final ExecutorService typing =
      Executors.newSingleThreadExecutor(work -> thread("requests", work));

  /** Searches of the whole project and commands, which must not hold up completion. */
  private final ExecutorService slow =
      Executors.newCachedThreadPool(work -> thread("slow requests", work));

  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable ProcessHandle editor;

  static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, "flowsight " + name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Editors keep a server's standard error as its log. */
  static void log(String what, Throwable cause) {
    System.err.println("flowsight: " + what);
    cause.printStackTrace();
  }

  void answer(
      String method, CompletableFuture<@Nullable Object> answer, Callable<@Nullable Object> work) {
    boolean searches =
        method.startsWith("workspace/")
            || method.endsWith("/references")
            || method.endsWith("/rename");
    (searches ? slow : typing).execute(() -> run(method, answer, work));
  }

  private static void run(
      String method, CompletableFuture<@Nullable Object> answer, Callable<@Nullable Object> work) {
    try {
      if (!answer.isCancelled()) {
        answer.complete(work.call());
      }
    } catch (ResponseErrorException | CancellationException e) {
      answer.completeExceptionally(e);
    } catch (Exception | VirtualMachineError | LinkageError | AssertionError e) {
      log(method + " failed", e);
      answer.completeExceptionally(
          Errors.of(ResponseErrorCode.InternalError, method + " failed: " + e));
    }
  }

  /** From a container the editor's process is not visible, and then only the connection counts. */
  void stopWith(long process) {
    editor = process > 0 ? ProcessHandle.of(process).orElse(null) : null;
  }

  void stop() {
    stopped.countDown();
  }

  /** Waits until the connection or the editor's process ends, then briefly for open requests. */
  void awaitStop() {
    try {
      while (!stopped.await(PARENT_CHECK_SECONDS, TimeUnit.SECONDS)) {
        ProcessHandle process = editor;
        if (process != null && !process.isAlive()) {
          return;
        }
      }
      typing.shutdown();
      slow.shutdown();
      if (typing.awaitTermination(2, TimeUnit.SECONDS)
          && !slow.awaitTermination(1, TimeUnit.SECONDS)) {
        slow.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
