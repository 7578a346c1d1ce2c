package dev.flowsight.runner.stepflow.hosts.jsonrpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.WorkerLaunch;
import dev.flowsight.runner.stepflow.hosts.WorkerProcess;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One JSON message a line on a child's stdin and stdout. Requests overlap in both directions. */
final class JsonRpcOverStdio implements JsonRpcTransport {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final String plugin;
  private final WorkerProcess worker;
  private final JsonRpcCallbacks callsBack;
  private final Map<Object, CompletableFuture<Map<String, Object>>> pending =
      new ConcurrentHashMap<>();
  private volatile @Nullable ComponentError ended;

  JsonRpcOverStdio(WorkerLaunch launch, RunServices services) throws ComponentError {
    plugin = launch.plugin();
    callsBack = new JsonRpcCallbacks(services);
    worker = new WorkerProcess(launch, services);
    worker.readOutput(this::receive, () -> end(worker.death()));
  }

  private void receive(String line) {
    if (line.isBlank()) {
      return;
    }
    try {
      Map<String, Object> message = JsonRpcTransport.parse(plugin, line);
      Object id = message.get("id");
      if (message.containsKey("method")) {
        if (id != null) {
          // The answer may need this very reader, as when a sub-flow calls the same plugin.
          WorkerProcess.background(() -> send(callsBack.answer(message)));
        }
        return;
      }
      var waiting = id == null ? null : pending.remove(id);
      if (waiting == null) {
        end(
            new ComponentError(
                ErrorCode.WORKER_ERROR,
                "plugin \""
                    + plugin
                    + "\" answered no known request: "
                    + line.substring(0, Math.min(line.length(), 200))));
      } else {
        waiting.complete(message);
      }
    } catch (ComponentError nonsense) {
      end(nonsense);
    }
  }

  private synchronized void end(ComponentError why) {
    ComponentError first = ended == null ? why : ended;
    ended = first;
    pending.values().forEach(waiting -> waiting.completeExceptionally(first));
  }

  private void send(Map<String, Object> message) {
    try {
      worker.send(SerdeJson.write(message));
    } catch (IOException e) {
      end(worker.death());
    }
  }

  @Override
  public Map<String, Object> request(Map<String, Object> message, Duration limit)
      throws ComponentError, InterruptedException {
    var answer = new CompletableFuture<Map<String, Object>>();
    pending.put(message.get("id"), answer);
    ComponentError why = ended;
    if (why != null) {
      throw why;
    }
    // A child that does not read would block this thread where no interrupt reaches it.
    WorkerProcess.background(() -> send(message));
    for (Duration left = limit; ; left = left.minus(PATIENCE)) {
      long unfinished = worker.unfinishedBytes();
      try {
        return ComponentError.await(
            answer,
            PATIENCE,
            "plugin \"" + plugin + "\" did not answer \"" + message.get("method") + "\"");
      } catch (ComponentError e) {
        if (answer.isCompletedExceptionally() || left.compareTo(PATIENCE) <= 0) {
          throw e;
        }
      }
      // stepflow-py 0.7 drops the rest of an answer that does not fit the pipe, and carries on.
      if (unfinished > 0 && unfinished == worker.unfinishedBytes()) {
        end(
            new ComponentError(
                ErrorCode.WORKER_ERROR,
                "plugin \"" + plugin + "\" stopped " + unfinished + " bytes into a message"));
      }
    }
  }

  @Override
  public void notify(Map<String, Object> message) {
    send(message);
  }

  @Override
  public boolean isOpen() {
    return ended == null;
  }

  @Override
  public void close() {
    worker.stop(() -> {});
  }
}
