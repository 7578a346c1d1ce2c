package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.TestServer;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code test.servers} of releases before 0.9: each gets a free port, and lives for one case.
 */
public record TestServerLauncher(Run run) {
  private static final Duration PAUSE = Duration.ofMillis(100);

  public Map<String, String> start(List<TestServer> servers) throws IOException {
    Map<String, String> placeholders = new HashMap<>();
    for (TestServer server : servers) {
      String port = String.valueOf(freePort(server.portRange()));
      List<String> command = new ArrayList<>(List.of(server.command()));
      server.args().forEach(word -> command.add(String.valueOf(word).replace("{port}", port)));
      ProcessBuilder builder = run.command(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
      builder.directory(
          run.analysis().file().resolveSibling("").resolve(server.workingDirectory()).toFile());
      server
          .env()
          .forEach(
              (name, value) ->
                  builder.environment().put(name, String.valueOf(value).replace("{port}", port)));
      Child child = run.scope().spawn(builder).keepErrors();
      String url = "http://127.0.0.1:" + port;
      long deadline = System.nanoTime() + server.startupTimeout().toNanos();
      while (!answers(url + server.healthPath().orElse(""), server.healthPath().isPresent())) {
        if (!child.process().isAlive() || System.nanoTime() > deadline) {
          throw new Refusal(
                  "the server "
                      + Spelling.quote(server.name())
                      + " did not start\n"
                      + child.lastErrors())
              .at(run.at(server.entry().nameSpan()));
        }
        run.scope().sleep(PAUSE);
      }
      placeholders.put("{" + server.name() + ".url}", url);
      placeholders.put("{" + server.name() + ".port}", port);
    }
    return placeholders;
  }

  private static int freePort(List<Object> range) throws IOException {
    long first = range.isEmpty() ? 0 : JsonFields.number(range.get(0), 0);
    long last = range.isEmpty() ? 0 : Math.min(JsonFields.number(range.get(1), 0), 65_535);
    for (long port = first; port <= last; port++) {
      try (ServerSocket socket =
          new ServerSocket((int) port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        // The next one may be free.
      }
    }
    throw new IOException("no port from " + first + " to " + last + " is free");
  }

  private static boolean answers(String url, boolean mustBeHealthy) {
    try {
      var connection =
          (java.net.HttpURLConnection)
              URI.create(url).toURL().openConnection(java.net.Proxy.NO_PROXY);
      connection.setReadTimeout(5000);
      int status = connection.getResponseCode();
      connection.disconnect();
      return !mustBeHealthy || status / 100 == 2;
    } catch (IOException notYet) {
      return false;
    }
  }
}
