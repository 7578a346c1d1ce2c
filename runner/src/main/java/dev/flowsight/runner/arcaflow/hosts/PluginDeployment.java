package dev.flowsight.runner.arcaflow.hosts;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.arcaflow.hosts.atp.AtpClient;
import dev.flowsight.runner.arcaflow.hosts.atp.PluginPipes;
import dev.flowsight.runner.arcaflow.hosts.deployers.Deployer;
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
public final class PluginDeployment {
  private final RunScope scope;
  private final CompletableFuture<Deployer.Prepared> ready;
  private final Duration helloTimeout;
  private volatile @Nullable PluginPipes pipes;
  private volatile @Nullable AtpClient client;
  private volatile @Nullable String killedBecause;
  private volatile boolean retired;

  PluginDeployment(
      RunScope life, CompletableFuture<Deployer.Prepared> ready, Duration helloTimeout) {
    this.scope = life;
    this.ready = ready;
    this.helloTimeout = helloTimeout;
  }

  /** Completes when the plugin can start, and is cancelled when it is removed. */
  public CompletableFuture<?> ready() {
    return ready;
  }

  /** Starts the plugin and gives the schema in its hello. Cancelling the caller kills it. */
  public Map<?, ?> greet(RunScope caller) throws Exception {
    PluginPipes started = caller.await(ready).start(scope);
    var talk = new AtpClient(started);
    pipes = started;
    client = talk;
    Future<?> timer =
        killAfter(helloTimeout, "the plugin sent no hello within " + Times.text(helloTimeout));
    Runnable undo = caller.onCancel(() -> killAfter(Duration.ZERO, "the plugin was stopped"));
    try {
      return withKillReason(talk::hello);
    } finally {
      timer.cancel(false);
      undo.run();
    }
  }

  public AtpClient client() {
    return requireNonNull(client);
  }

  /** Gives a read that was ended by a kill the reason for that kill. */
  public <T> T withKillReason(Supplier<T> read) {
    try {
      return read.get();
    } catch (RunFailure e) {
      String reason = killedBecause;
      throw reason == null ? e : client().fault(reason);
    }
  }

  public Future<?> killAfter(Duration time, String reason) {
    return SharedServices.after(
        time,
        () -> {
          if (!retired) {
            killedBecause = reason;
            scope.close();
          }
        });
  }

  /** Tells a plugin that it is done and removes it, as the engine does, in the background. */
  public void retire() {
    retired = true;
    SharedServices.after(
        Duration.ZERO,
        () -> {
          client().finish();
          scope.close();
        });
  }

  /**
   * Does not wait, and leaves a retired plugin its last message. The end of the run waits for all.
   */
  public void remove() {
    ready.cancel(false);
    if (!retired) {
      SharedServices.after(Duration.ZERO, scope::close);
    }
  }
}
