package dev.flowsight.runner.stepflow.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.processes.Children;
import dev.flowsight.runner.stepflow.hosts.grpc.GrpcHost;
import dev.flowsight.runner.stepflow.hosts.jsonrpc.JsonRpcHost;
import dev.flowsight.runner.stepflow.values.Blob;
import dev.flowsight.runner.stepflow.values.Blobs;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.testing.RealWorkers;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The three transports against real stepflow-py workers. */
@Timeout(120)
class HostsTest implements RunServices {
  private final Blobs blobs = new Blobs(null, Long.MAX_VALUE, Generation.NEW, new Secrets("run"));

  @Override
  public Blobs blobs() {
    return blobs;
  }

  @Override
  public List<FlowResult> evaluate(
      Object flow, List<Object> inputs, Map<String, Object> overrides) {
    return inputs.stream()
        .<FlowResult>map(input -> new FlowResult.Success(flow + " of " + input))
        .toList();
  }

  @Override
  public void log(String plugin, String line) {}

  @Override
  public void note(String message) {}

  private static WorkerLaunch launch(List<String> command) {
    return new WorkerLaunch("py", command, System.getenv(), Path.of("."), new Children());
  }

  private ComponentHost grpc(List<String> command, int queueSeconds) {
    return new GrpcHost(
        new GrpcHost.Settings(
            launch(command), "q", Duration.ofSeconds(queueSeconds), ComponentError.NO_LIMIT),
        this);
  }

  private static FlowResult call(ComponentHost host, String component, Object input)
      throws Exception {
    return host.execute(new ComponentHost.Call(component, input, 1, "run", "0".repeat(64), "step"));
  }

  private static Object value(ComponentHost host, String component, String text) throws Exception {
    FlowResult result = call(host, component, Map.of("text", text));
    return assertInstanceOf(FlowResult.Success.class, result, result.toString()).value();
  }

  private void servesComponentsBlobsAndFlows(ComponentHost host, int largeSize) throws Exception {
    assertEquals(Map.of("loud", "É\n", "length", 2L), value(host, "/shout", "é\n"));
    assertEquals(
        Map.of("length", (long) largeSize), value(host, "/measure", "x".repeat(largeSize)));
    Map<String, Object> kept = Map.of("kept", "this");
    assertEquals(
        Map.of("id", Blob.of(kept, "data").id(Generation.NEW), "back", kept),
        value(host, "/keep", "this"));
    assertEquals(
        Map.of("results", List.of("F of a", "F of b")),
        value(host, "/nest", blobs.put(Blob.of("F", "flow"))));

    String code =
        blobs.put(
            Blob.of(
                Map.of("code", "input['n'] * 2", "input_schema", Map.of("type", "object")),
                "data"));
    assertEquals(
        new FlowResult.Success(8L),
        call(host, "/udf", Map.of("blob_id", code, "input", Map.of("n", 4L))));
    var shout = host.components().stream().filter(c -> c.path().equals("/shout")).findFirst();
    assertTrue(SerdeJson.write(shout.orElseThrow().outputSchema()).contains("\"loud\""));
  }

  private static void survivesADeath(ComponentHost host) throws Exception {
    String reason =
        assertThrows(ComponentError.class, () -> value(host, "/die", "out of luck")).reason();
    assertTrue(reason.contains("exited with code 7") && reason.contains("out of luck"), reason);
    assertEquals("AGAIN", JsonFields.map(value(host, "/shout", "again")).get("loud"));
  }

  @Test
  void grpcWorker() throws Exception {
    try (ComponentHost host = grpc(RealWorkers.command("grpc", "worker.py"), 200)) {
      servesComponentsBlobsAndFlows(host, 3_000_000);
      assertEquals(
          "X".repeat(5_000_000 / 2),
          JsonFields.map(value(host, "/shout", "x".repeat(5_000_000 / 2))).get("loud"));
      var failed = (FlowResult.Failed) call(host, "/refuse", Map.of("text", "not today"));
      assertEquals("COMPONENT_FAILED", failed.code());
      assertTrue(failed.message().contains("not today"), failed.message());
      assertEquals(
          ErrorCode.COMPONENT_NOT_FOUND,
          assertThrows(ComponentError.class, () -> value(host, "/absent", "")).code());
      survivesADeath(host);
    }
  }

  @Test
  void stdioWorker() throws Exception {
    try (ComponentHost host =
        JsonRpcHost.stdio(launch(RealWorkers.command("stdio", "worker.py")), this)) {
      servesComponentsBlobsAndFlows(host, 400_000);
      String reason =
          assertThrows(ComponentError.class, () -> value(host, "/refuse", "not today")).reason();
      assertTrue(reason.contains("not today"), reason);
      survivesADeath(host);
    }
  }

  @Test
  void httpWorker() throws Exception {
    List<String> command = new ArrayList<>(RealWorkers.command("stdio", "worker.py"));
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    command.addAll(List.of("--http", "--host", "127.0.0.1", "--port", String.valueOf(port)));
    Process server = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (ComponentHost host = JsonRpcHost.http("py", "http://127.0.0.1:" + port, this)) {
      BufferedReader log = server.inputReader();
      assertTrue(
          log.lines().anyMatch(line -> line.contains("running on")), "the server did not start");
      WorkerProcess.background(() -> log.lines().count());
      servesComponentsBlobsAndFlows(host, 3_000_000);
    } finally {
      server.toHandle().destroyForcibly();
    }
  }

  @Test
  void nonsenseFailsTheCallWithWhatWasSaid() {
    try (var host = JsonRpcHost.stdio(launch(List.of("sh", "-c", "echo hello there; cat")), this)) {
      assertEquals(
          "plugin \"py\" sent something that is not JSON-RPC: \"hello there\"",
          assertThrows(ComponentError.class, host::components).reason());
    }
  }

  @Test
  void stdioAnswerMayBeLarge() throws Exception {
    String script =
        """
        import json, sys
        for line in sys.stdin:
            request = json.loads(line)
            if "id" in request:
                print(json.dumps({"id": request["id"], "result": {"output": request["params"].get("input")}}), flush=True)
        """;
    String large = "é".repeat(5_000_000);
    try (var host = JsonRpcHost.stdio(launch(List.of("python3", "-c", script)), this)) {
      assertEquals(Map.of("text", large), value(host, "/echo", large));
    }
  }

  @Test
  void halfAMessageDoesNotHangTheRun() {
    try (var host =
        JsonRpcHost.stdio(launch(List.of("sh", "-c", "printf '{\"id\":'; cat >&2")), this)) {
      assertEquals(
          "plugin \"py\" stopped 6 bytes into a message",
          assertThrows(ComponentError.class, host::components).reason());
    }
  }

  @Test
  void workerThatNeverDialsTimesOut() {
    try (ComponentHost host = grpc(List.of("cat"), 1)) {
      assertEquals(
          "no worker pulled from queue \"q\" in 1 s",
          assertThrows(ComponentError.class, host::components).reason());
    }
  }
}
