package dev.flowsight.runner.arcaflow;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.arcaflow.atp.Conversation;
import dev.flowsight.runner.arcaflow.atp.Pipes;
import dev.flowsight.runner.arcaflow.deployers.Deployer;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.SharedServices;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Times;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One plugin, from its deployment to its removal. Its scope hangs on the run's, not on its step's:
 * it is there before the step starts, and is cleared away while the next steps already run.
 */
final class Deployment {
  private final RunScope life;
  private final CompletableFuture<Deployer.Prepared> ready;
  private final Duration helloTimeout;
  private volatile @Nullable Pipes pipes;
  private volatile @Nullable Conversation conversation;
  private volatile @Nullable String killedBecause;
  private volatile boolean retired;

  Deployment(RunScope life, CompletableFuture<Deployer.Prepared> ready, Duration helloTimeout) {
    this.life = life;
    this.ready = ready;
    this.helloTimeout = helloTimeout;
  }

  /** Completes when the plugin can start, and is cancelled when it is removed. */
  CompletableFuture<?> ready() {
    return ready;
  }

  /** Starts the plugin and gives the schema in its hello. Cancelling the caller kills it. */
  Map<?, ?> greet(RunScope caller) throws Exception {
    Pipes started = caller.await(ready).start(life);
    var talk = new Conversation(started);
    pipes = started;
    conversation = talk;
    Future<?> timer =
        killAfter(helloTimeout, "the plugin sent no hello within " + Times.text(helloTimeout));
    Runnable undo = caller.onCancel(() -> killAfter(Duration.ZERO, "the plugin was stopped"));
    try {
      return explained(talk::hello);
    } finally {
      timer.cancel(false);
      undo.run();
    }
  }

  Conversation conversation() {
    return requireNonNull(conversation);
  }

  /** Gives a read that was ended by a kill the reason for that kill. */
  <T> T explained(Supplier<T> read) {
    try {
      return read.get();
    } catch (RunFailure e) {
      String reason = killedBecause;
      throw reason == null ? e : conversation().fault(reason);
    }
  }

  Future<?> killAfter(Duration time, String reason) {
    return SharedServices.after(
        time,
        () -> {
          if (!retired) {
            killedBecause = reason;
            life.close();
          }
        });
  }

  /** Tells a plugin that it is done and removes it, as the engine does, in the background. */
  void retire() {
    retired = true;
    SharedServices.after(
        Duration.ZERO,
        () -> {
          conversation().finish();
          life.close();
        });
  }

  /**
   * Does not wait, and leaves a retired plugin its last message. The end of the run waits for all.
   */
  void remove() {
    ready.cancel(false);
    if (!retired) {
      SharedServices.after(Duration.ZERO, life::close);
    }
  }
}
