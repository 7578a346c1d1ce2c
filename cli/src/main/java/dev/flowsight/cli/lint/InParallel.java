package dev.flowsight.cli.lint;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;

/** Maps a list on every core, keeping its order. */
final class InParallel {
  private static final long STACK_BYTES = 16L * 1024 * 1024;

  private InParallel() {}

  static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService pool =
        Executors.newFixedThreadPool(cores, task -> new Thread(null, task, "check", STACK_BYTES));
    AtomicReferenceArray<R> done = new AtomicReferenceArray<>(items.size());
    AtomicInteger next = new AtomicInteger();
    // One task for each core: with one for each item, this thread would be woken after every file.
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
            done.set(i, work.apply(items.get(i)));
          }
        };
    try {
      List<Future<?>> futures = new ArrayList<>();
      for (int i = 0; i < cores; i++) {
        futures.add(pool.submit(worker));
      }
      for (Future<?> future : futures) {
        future.get();
      }
      List<R> results = new ArrayList<>();
      for (int i = 0; i < items.size(); i++) {
        results.add(done.get(i));
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      next.set(items.size());
      pool.shutdownNow();
    }
  }
}
