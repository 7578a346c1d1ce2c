package dev.flowsight.corpus.arcaflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import io.fabric8.mockwebserver.http.Response;
import io.fabric8.mockwebserver.http.WebSocket;
import io.fabric8.mockwebserver.http.WebSocketListener;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The kubernetes deployer against fabric8's mock server, whose attach leads to a real plugin. */
@Timeout(300)
class KubernetesTest {

  private static final Logger SERVER_LOG = Logger.getLogger(MockWebServer.class.getName());

  @TempDir Path folder;
  private Rig rig;
  private KubernetesMockServer server;
  private final List<Pod> created = new CopyOnWriteArrayList<>();
  private final List<Process> plugins = new CopyOnWriteArrayList<>();
  private final Set<String> credentials = ConcurrentHashMap.newKeySet();
  private volatile boolean pullable = true;

  /** Stores pods, and plays the kubelet once the deployer has begun to watch one. */
  private final class Cluster extends KubernetesCrudDispatcher {
    @Override
    public MockResponse dispatch(RecordedRequest request) {
      if (request.getPath().contains("/attach")) {
        return new MockResponse().withWebSocketUpgrade(new Bridge());
      }
      MockResponse response = super.dispatch(request);
      if (request.getMethod().equals("POST")) {
        credentials.add(request.getHeader("Authorization"));
        created.add(
            new KubernetesSerialization()
                .unmarshal(new String(response.getBody().getBytes(), UTF_8), Pod.class));
      } else if (request.getPath().contains("watch=true")) {
        CompletableFuture.runAsync(KubernetesTest.this::schedule);
      }
      return response;
    }
  }

  private void schedule() {
    var status =
        new PodBuilder(created.get(created.size() - 1))
            .editMetadata()
            .withResourceVersion(null)
            .endMetadata()
            .withNewStatus();
    if (pullable) {
      status
          .withPhase("Running")
          .addNewCondition()
          .withType("Ready")
          .withStatus("True")
          .endCondition();
    } else {
      status
          .withPhase("Pending")
          .addNewContainerStatus()
          .withNewState()
          .withNewWaiting("not found", "ImagePullBackOff")
          .endState()
          .endContainerStatus();
    }
    try (var client = server.createClient()) {
      client.pods().inNamespace("lab").resource(status.endStatus().build()).updateStatus();
    }
  }

  /** Each frame starts with its stream's number: 0 stdin, 1 stdout, 2 stderr. */
  private final class Bridge extends WebSocketListener {
    private final Process plugin = start();

    private Process start() {
      var builder =
          new ProcessBuilder(Rig.HOME.resolve("bin/plugin").toString(), "test/worker:1", "--atp");
      builder.environment().putAll(rig.environment());
      try {
        plugins.add(builder.start());
        return plugins.get(plugins.size() - 1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void onOpen(WebSocket socket, Response response) {
      socket.send(new byte[] {2, 'h', 'm', '\n'});
      new Thread(
              () -> {
                forward(plugin.getInputStream(), 1, socket);
                forward(plugin.getErrorStream(), 2, socket);
                socket.close(1000, "exited");
              })
          .start();
    }

    private void forward(InputStream stream, int number, WebSocket socket) {
      byte[] frame = new byte[4096];
      frame[0] = (byte) number;
      try {
        for (int count; (count = stream.read(frame, 1, frame.length - 1)) > 0; ) {
          socket.send(Arrays.copyOf(frame, count + 1));
        }
      } catch (IOException | IllegalStateException closed) {
        // The test is over.
      }
    }

    @Override
    public void onMessage(WebSocket socket, byte[] frame) {
      try {

        plugin.getOutputStream().write(frame, 1, frame.length - 1);
        plugin.getOutputStream().flush();
      } catch (IOException exited) {
        // A plugin that has exited reads no more.
      }
    }
  }

  @BeforeEach
  void start() {
    SERVER_LOG.setLevel(Level.WARNING);
    rig = new Rig(folder).withSchema();
    server =
        new KubernetesMockServer(
            new Context(), new MockWebServer(), new HashMap<>(), new Cluster(), false);
    server.init(InetAddress.getLoopbackAddress(), 0);
  }

  @AfterEach
  void stop() {
    try (var client = server.createClient()) {
      assertEquals(
          List.of(), client.pods().inNamespace("lab").list().getItems(), "pods were left behind");
    } finally {
      plugins.forEach(Process::destroyForcibly);
      server.destroy();
    }
  }

  private RunRequest request(String keys) {
    return rig.request(
        rig.oneStep(
            "WORKER\n"
                + keys
                + """

        deploy:
          deployer_name: kubernetes
          connection: {host: "http://127.0.0.1:%d", bearerToken: not-a-real-token}
          pod:
            metadata: {namespace: lab, labels: {app: test}}
            spec:
              containers: [{name: sidecar, image: "sidecar:1"}]
              volumes: [{name: scratch, emptyDir: {}}]
              pluginContainer:
                env: [{name: MODE, value: "5"}]
                securityContext: {runAsUser: 1000, privileged: false}
        """
                    .formatted(server.getPort())));
  }

  @Test
  void aPluginRunsAsThePodsLastContainer() {
    String large = "x".repeat(300_000);
    RunResult result = request("step: echo\ninput: {value: " + large + "}").run();
    assertTrue(Map.of("value", large).equals(result.output()), result.error());
    assertEquals(Set.of("Bearer not-a-real-token"), credentials);
    Pod pod = created.get(0);
    assertEquals(Map.of("app", "test"), pod.getMetadata().getLabels());
    assertEquals("Never", pod.getSpec().getRestartPolicy());
    var plugin = pod.getSpec().getContainers().get(1);
    assertEquals(
        List.of("test/worker:1", List.of("--atp"), true, 1000L, "5"),
        List.of(
            plugin.getImage(),
            plugin.getArgs(),
            plugin.getStdin(),
            plugin.getSecurityContext().getRunAsUser(),
            plugin.getEnv().get(0).getValue()));
  }

  @Test
  void aResumeDeletesThePodThatAKilledTryLeft() throws IOException {
    Path list = folder.resolve(".flowsight/runs");
    var listed = new ConcurrentHashMap<Path, String>();
    RunResult first =
        request("step: crash\ninput: {how: exit}")
            .listen(
                event -> {
                  if (event.type().equals("step_input")) {
                    try (var files = Files.list(list.resolve(event.runId()).resolve("children"))) {
                      for (Path file : files.toList()) {
                        listed.put(file, Files.readString(file));
                      }
                    } catch (IOException e) {
                      throw new UncheckedIOException(e);
                    }
                  }
                })
            .run();
    // Puts back what a kill at that moment would have left: the pod, and its file.
    assertEquals(1, listed.size(), first.error());
    for (var file : listed.entrySet()) {
      Files.writeString(file.getKey(), file.getValue());
    }
    try (var client = server.createClient()) {
      var pod =
          new PodBuilder(created.get(0)).editMetadata().withResourceVersion(null).endMetadata();
      client.pods().inNamespace("lab").resource(pod.build()).create();
    }

    RunResult resumed = request("step: add\ninput: {a: 1, b: 2}").resume("last").run();
    assertEquals(Map.of("total", 3L), resumed.output(), resumed.error());
  }

  @Test
  void aPluginThatDiesLeavesItsStderr() {
    String error = request("step: crash\ninput: {how: exit}").run().error();
    assertTrue(
        error.contains("without an output\nits last lines on stderr:\n  hm\n  last words"), error);
  }

  @Test
  void anImageThatCannotBePulledFailsTheDeployment() {
    pullable = false;
    String error = request("step: add\ninput: {a: 1}").run().error();
    assertTrue(
        error.startsWith(
            "cannot deploy test/worker:1: the pod did not become ready: ImagePullBackOff: not found"),
        error);
  }

  @Test
  void anInterruptDeletesThePodOfAPluginThatWouldGoOn() throws Exception {
    var runner =
        new Runner(request("step: nap\ninput: {ms: 600000, log: " + folder.resolve("log") + "}"));
    CompletableFuture<RunResult> result =
        CompletableFuture.supplyAsync(runner::run, job -> new Thread(job).start());
    Rig.await(() -> !rig.lines("log").isEmpty() || result.isDone());
    runner.interrupt();
    assertEquals(130, result.get().exitCode(), result.get().error());
  }
}
