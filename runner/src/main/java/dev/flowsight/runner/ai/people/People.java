package dev.flowsight.runner.ai.people;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Asks one question at a time on every open channel, and takes the first answer. */
public final class People {
  private final List<Channel> channels = new CopyOnWriteArrayList<>();
  private final ReentrantLock turn = new ReentrantLock(true);

  public People listen(Channel channel) {
    channels.add(channel);
    return this;
  }

  public boolean arePresent() {
    return !channels.isEmpty();
  }

  /**
   * Blocks until a person answers.
   *
   * @return empty if the question timed out
   * @throws NobodyToAsk rather than answer for the person
   */
  public Optional<List<String>> ask(Question question) throws InterruptedException {
    if (channels.isEmpty()) {
      throw new NobodyToAsk(
          "asking a person requires an interactive terminal, or the viewer (run --view)");
    }
    turn.lockInterruptibly();
    try {
      return firstAnswer(question);
    } finally {
      turn.unlock();
    }
  }

  private Optional<List<String>> firstAnswer(Question question) throws InterruptedException {
    List<CompletableFuture<List<String>>> shown =
        channels.stream().map(channel -> channel.ask(question)).toList();
    CompletableFuture<List<String>> first = new CompletableFuture<>();
    AtomicInteger open = new AtomicInteger(shown.size());
    for (CompletableFuture<List<String>> one : shown) {
      one.whenComplete(
          (answer, failure) -> {
            if (failure == null) {
              first.complete(answer);
            } else if (open.decrementAndGet() == 0) {
              first.completeExceptionally(failure);
            }
          });
    }
    try {
      Duration timeout = question.timeout();
      return Optional.of(
          timeout == null ? first.get() : first.get(timeout.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new NobodyToAsk("the input ended before the question was answered");
    } finally {
      shown.forEach(one -> one.cancel(false));
    }
  }
}
