package dev.flowsight.lsp.background;

import dev.flowsight.lsp.wire.ClientAbilities;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.jspecify.annotations.Nullable;

/** One piece of work in the editor's progress display. An editor without one is told nothing. */
final class Progress {
  private static final long PATIENCE_SECONDS = 2;

  private final Endpoint client;
  private final ClientAbilities abilities;
  private @Nullable String token;
  private boolean begun;
  private int tokens;
  private int done;
  private int percentage;

  Progress(Endpoint client, ClientAbilities abilities) {
    this.client = client;
    this.abilities = abilities;
  }

  /** Does nothing if it has begun already. */
  void begin() throws InterruptedException {
    if (begun || !abilities.showsProgress()) {
      return;
    }
    begun = true;
    done = 0;
    percentage = 0;
    String fresh = "flowsight.workspace." + ++tokens;
    try {
      client
          .request("window/workDoneProgress/create", Map.of("token", fresh))
          .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // A token that the editor has not accepted may not be used.
      return;
    }
    token = fresh;
    send(Map.of("kind", "begin", "title", "Checking workflows", "percentage", 0));
  }

  /** One more file is done, and {@code left} are waiting. */
  void advance(int left) {
    done++;
    int now = (int) (100L * done / (done + left));
    if (now > percentage) {
      percentage = now;
      send(
          Map.of(
              "kind",
              "report",
              "percentage",
              now,
              "message",
              done + " of " + (done + left) + " files"));
    }
  }

  void end() {
    send(Map.of("kind", "end"));
    token = null;
    begun = false;
  }

  private void send(Map<String, Object> value) {
    if (token != null) {
      client.notify("$/progress", Map.of("token", token, "value", value));
    }
  }
}
