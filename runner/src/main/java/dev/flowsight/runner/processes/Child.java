package dev.flowsight.runner.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A running command. Closing it kills it and everything that it started. */
public final class Child implements AutoCloseable {
  private static final Duration LAST_WORDS = Duration.ofSeconds(2);

  /** Daemon threads, since a pipe that something holds open must not keep the program alive. */
  private static final Executor READERS =
      Executors.newCachedThreadPool(
          job -> {
            Thread thread = new Thread(job, "flowsight-pipe");
            thread.setDaemon(true);
            return thread;
          });

  private final Process process;
  private final ProcessTree tree;
  private final OutputTail errors = new OutputTail();
  private final CompletableFuture<Boolean> errorsEnded = new CompletableFuture<>();
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private volatile boolean watched;

  /** What a command printed, cut to a limit, and how it ended. */
  public record Finished(int exitCode, String stdout, String stderr) {}

  private Child(Process process) {
    this.process = process;
    this.tree = new ProcessTree(process.toHandle(), true);
  }

  /** Starts a command that the caller must close. A run starts its own through {@link Children}. */
  public static Child start(ProcessBuilder builder) throws IOException {
    List<String> command = List.copyOf(builder.command());
    try {
      return new Child(builder.command(Executables.resolved(builder)).start());
    } finally {
      builder.command(command);
    }
  }

  public Process process() {
    return process;
  }

  public OutputStream stdin() {
    return process.getOutputStream();
  }

  public InputStream stdout() {
    return process.getInputStream();
  }

  /** Completes once {@link #close} has ended the whole tree. */
  public CompletableFuture<Boolean> closed() {
    return closed;
  }

  /** Reads stderr in the background, so that it never fills, and keeps its end. */
  public Child keepErrors() {
    watched = true;
    background(
        () -> {
          errors.drain(process.getErrorStream());
          return errorsEnded.complete(true);
        });
    return this;
  }

  /** Kills what the command started as soon as it exits, since that could hold stdout open. */
  public Child endTogether() {
    process.onExit().thenRun(tree::kill);
    return this;
  }

  /** The last lines of stderr, after {@link #keepErrors}. */
  public String lastErrors() {
    if (watched && !process.isAlive()) {
      awaitBriefly(errorsEnded);
    }
    return errors.text();
  }

  /** The exit code, if the command ends within a moment; for explaining a stream that ended. */
  public Optional<Integer> exitCode() {
    awaitBriefly(process.onExit());
    return process.isAlive() ? Optional.empty() : Optional.of(process.exitValue());
  }

  /** Feeds stdin, waits for the end and closes. Each stream is cut at {@code limit} bytes. */
  public Finished finish(String input, int limit) throws InterruptedException {
    try {
      var out = background(() -> read(process.getInputStream(), limit));
      var err = background(() -> read(process.getErrorStream(), limit));
      background(
          () -> {
            try (OutputStream stdin = stdin()) {
              stdin.write(input.getBytes(UTF_8));
            }
            return true;
          });
      int exitCode = process.waitFor();
      // What it left in the background would hold the pipes open.
      tree.kill();
      return new Finished(exitCode, soon(out), soon(err));
    } finally {
      close();
    }
  }

  /** Asks the whole tree to end, with SIGTERM. */
  public void terminate() {
    tree.terminate();
  }

  /** Sends SIGTERM, allows some time, then closes. */
  public void stop(Duration grace) {
    terminate();
    process.onExit().completeOnTimeout(process, grace.toMillis(), TimeUnit.MILLISECONDS).join();
    close();
  }

  @Override
  public synchronized void close() {
    if (!closed.isDone()) {
      tree.kill();
      awaitBriefly(process.onExit());
      process.destroyForcibly();
      closed.complete(true);
    }
  }

  private static String soon(CompletableFuture<String> text) {
    return text.exceptionally(failure -> "").completeOnTimeout("", 10, TimeUnit.SECONDS).join();
  }

  private static void awaitBriefly(CompletableFuture<?> future) {
    future
        .thenApply(done -> true)
        .completeOnTimeout(false, LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private static String read(InputStream stream, int limit) throws IOException {
    byte[] kept = stream.readNBytes(limit);
    stream.transferTo(OutputStream.nullOutputStream());
    return new String(kept, UTF_8);
  }

  private static <T> CompletableFuture<T> background(Callable<T> job) {
    var result = new CompletableFuture<T>();
    READERS.execute(
        () -> {
          try {
            result.complete(job.call());
          } catch (Exception e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }
}
