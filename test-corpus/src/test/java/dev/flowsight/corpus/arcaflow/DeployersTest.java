package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class DeployersTest {
  private static final String ADD = "WORKER\nstep: add\ninput: {a: 1, b: 2}\n";
  private static final String RUN = "run|-i|-a|stdin|-a|stdout|-a|stderr|--name|";

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void storeTheSchema() {
    rig = new Rig(folder).withSchema();
  }

  private static void assertAdds(RunRequest request) {
    RunResult result = request.run();
    assertEquals(Map.of("total", 3L), result.output(), result.error());
  }

  @Test
  void podmanGetsEachOptionAsOneArgument() {
    assertAdds(
        rig.request(
            rig.oneStep(
                ADD
                    + """
        deploy:
          deployer_name: podman
          podman: {containerNamePrefix: lab, connectionName: remote}
          deployment:
            imagePullPolicy: Always
            imagePlatform: linux/arm64
            container: {Env: ["A=x y; $(z) --privileged", "B=c=d"]}
            host: {Binds: ["/my data:/data:ro"], CgroupnsMode: host, NetworkMode: none, Privileged: true}
        """)));
    assertEquals(
        List.of(
            "podman|--connection=remote|pull|--platform|linux/arm64|test/worker:1|",
            "podman|--connection=remote|"
                + RUN
                + "lab_NAME|-e|A=x y; $(z) --privileged|-e|B=c=d|-v|/my data:/data:ro|"
                + "--cgroupns|host|--network|none|--privileged|test/worker:1|--atp|",
            "podman|--connection=remote|rm|--force|lab_NAME|"),
        rig.calls());
  }

  @Test
  void dockerGetsItsOptionsAndItsCertificatesAsFiles() {
    assertAdds(
        rig.request(
            rig.oneStep(ADD),
            """
        deployers:
          image:
            deployer_name: docker
            connection:
              host: tcp://127.0.0.1:1
              cacert: "-----BEGIN CERTIFICATE----- ca -----END CERTIFICATE-----"
              cert: "-----BEGIN CERTIFICATE----- own -----END CERTIFICATE-----"
              key: "-----BEGIN EC PRIVATE KEY----- own -----END EC PRIVATE KEY-----"
            deployment:
              container: {Hostname: box, User: "me:us", Env: {MODE: a b}, NetworkDisabled: true}
              host:
                PortBindings: {80/tcp: [{HostIP: 127.0.0.1}]}
                CapAdd: [NET_ADMIN]
                ExtraHosts: ["db:127.0.0.1"]
        """));
    Matcher certificates = Pattern.compile("--tlskey=(.*?)/key.pem").matcher(rig.calls().get(0));
    assertTrue(certificates.find());
    assertFalse(Files.exists(Path.of(certificates.group(1))));
    String docker =
        "docker|--host=tcp://127.0.0.1:1|--tlsverify|--tlscacert=/cacert.pem|--tlscert=/cert.pem|--tlskey=/key.pem|";
    assertEquals(
        List.of(
            docker + "image|inspect|test/worker:1|",
            docker
                + RUN
                + "arcaflow_docker_NAME|--hostname|box|--user|me:us|-e|PYTHON_UNBUFFERED=1|-e|MODE=a b|--network|none|"
                + "--publish|127.0.0.1::80/tcp|--cap-add|NET_ADMIN|--add-host|db:127.0.0.1|test/worker:1|--atp|",
            docker + "rm|--force|arcaflow_docker_NAME|"),
        rig.calls().stream().map(call -> call.replace(certificates.group(1), "")).toList());
  }

  @Test
  void processRunsALocalCommandFromTheConfigsFolder() {
    assertTrue(
        Flowsight.write(folder, "bin/start", "#!/bin/sh\nexec plugin \"$@\"\n")
            .toFile()
            .setExecutable(true));
    String config =
        "deployers: {image: {deployer_name: process, commands: {%s: [bin/start, \"test/worker:1\"]}}}";
    assertAdds(rig.request(rig.oneStep(ADD), config.formatted("test/worker")));
    assertEquals(List.of(), rig.calls());
    assertTrue(
        rig.request(rig.oneStep(ADD), config.formatted("other"))
            .run()
            .error()
            .startsWith("cannot deploy test/worker:1: the process deployer has no command for"));
  }

  /**
   * The interpreter is a stand-in that "installs" the real plugin, since pip would need a git host.
   */
  @Test
  void pythonInstallsAModuleOnceAndAgainAfterAFailure() throws IOException {
    Path python =
        Flowsight.write(
            folder,
            "python",
            """
        #!/bin/sh
        echo "$1 $2" >>"$STAND_IN/python.log"
        case $2 in
          '') echo Python 3.11.0 ;;
          venv) mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
          pip) [ -e "$STAND_IN/online" ] || { echo "no route" >&2; exit 1; } ;;
          my_plugin) exec plugin test/single:1 "$3" ;;
        esac
        """);
    assertTrue(python.toFile().setExecutable(true));
    Path workflow =
        rig.oneStep(
            "plugin: {deployment_type: python, src: \"my-plugin@git+https://example.invalid/x@v1\"}\ninput: {n: 4}");
    String config =
        "deployers: {python: {deployer_name: python, pythonPath: "
            + python
            + ", workdir: modules}}";
    assertTrue(
        rig.request(workflow, config).run().error().endsWith("exited with code 1\nno route"));
    Files.createFile(folder.resolve("online"));
    assertEquals(Map.of("n", 8L), rig.request(workflow, config).run().output());
    assertEquals(Map.of("n", 8L), rig.request(workflow, config).run().output());
    assertEquals(2, Collections.frequency(rig.lines("python.log"), "-m pip"));
    assertTrue(Files.exists(folder.resolve("modules/connector_3-11-0_1/my-plugin_v1/venv")));
    assertTrue(
        rig.request(workflow)
            .run()
            .error()
            .startsWith("no deployer serves the deployment type \"python\""));
  }

  @Test
  void aFaultInTheConfigHasAPlace() {
    RunResult result =
        rig.request(
                rig.oneStep(ADD),
                "deployers:\n  image:\n    deployer_name: podman\n    deploymnet: {}\n")
            .run();
    assertEquals(2, result.exitCode());
    assertTrue(result.error().endsWith("did you mean \"deployment\"?"), result.error());
    assertEquals(4, result.outcome().failure().place().line());
  }

  @Test
  void loggedOutputsAreLogged() {
    var notes = new ArrayList<String>();
    assertAdds(
        rig.request(rig.oneStep(ADD), "logged_outputs: {success: {level: info}}")
            .listen(event -> notes.add(event.text("message"))));
    assertTrue(notes.contains("job gave \"success\": {\"total\":3}"), notes.toString());
  }
}
