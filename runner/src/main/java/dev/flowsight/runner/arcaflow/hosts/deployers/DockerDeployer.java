package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.store.FolderRemoval;
import dev.flowsight.runner.store.RunStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Runs a plugin's image with the docker command, given the options of the engine's API client. */
final class DockerDeployer implements Deployer {
  private final Run run;
  private final Options config;
  private final Options deployment;
  private final Random names = new Random();

  DockerDeployer(Run run, Options config) {
    this.run = run;
    this.config = config;
    this.deployment = config.at("deployment");
  }

  @Override
  public Prepared prepare(String src, RunScope scope) throws Exception {
    ContainerCommand.require(run, "docker");
    var cli = new CliProgram(run, connection());
    String image = ContainerCommand.image(src);
    String policy = deployment.text("imagePullPolicy", "IfNotPresent");
    // As upstream, an image without a tag is pulled even if some "latest" is present.
    if (policy.equals("Always")
        || (policy.equals("IfNotPresent") && !(image.equals(src) && has(cli, image, scope)))) {
      scope.note("pulling " + image);
      cli.call(scope, "pull", image);
    }
    ContainerCommand container = container(deployment.at("container"), deployment.at("host"));
    return step -> {
      step.sleep(Duration.ofMillis(deployment.number("startDelayMS", 0)));
      return container.run(cli, ContainerCommand.name("arcaflow_docker", names), image, step);
    };
  }

  private boolean has(CliProgram cli, String image, RunScope scope) throws Exception {
    Work inspect = part -> cli.attempt(part, "image", "inspect", image).exitCode() == 0;
    return Boolean.TRUE.equals(scope.within(config.httpTimeout(), inspect));
  }

  /** The command takes certificates only as files, so they stay in a private folder for the run. */
  private List<String> connection() throws IOException {
    Options connection = config.at("connection");
    var start = new ArrayList<>(List.of("docker"));
    connection.text("host").ifPresent(host -> start.add("--host=" + host));
    List<String> parts = List.of("cacert", "cert", "key");
    if (parts.stream().allMatch(part -> connection.text(part).isPresent())) {
      Path folder = Files.createTempDirectory("flowsight-docker");
      run.scope().own(() -> FolderRemoval.delete(folder));
      start.add("--tlsverify");
      for (String part : parts) {
        Path file = RunStore.privateFile(folder.resolve(part + ".pem"));
        start.add("--tls" + part + "=" + Files.writeString(file, connection.text(part, "")));
      }
    }
    return start;
  }

  private static ContainerCommand container(Options container, Options host) {
    var variables = new ArrayList<>(List.of("PYTHON_UNBUFFERED=1"));
    container.at("Env").map().forEach((name, value) -> variables.add(name + "=" + value));
    return new ContainerCommand()
        .one("--hostname", container.text("Hostname"))
        .one("--domainname", container.text("Domainname"))
        .one("--user", container.text("User"))
        .each("-e", variables)
        .one("--mac-address", container.text("MacAddress"))
        .one(
            "--network",
            container.flag("NetworkDisabled") ? Optional.of("none") : host.text("NetworkMode"))
        .each("--publish", ports(host.at("PortBindings")))
        .each("--cap-add", host.texts("CapAdd"))
        .each("--cap-drop", host.texts("CapDrop"))
        .one("--cgroupns", host.text("CgroupnsMode"))
        .each("--dns", host.texts("Dns"))
        .each("--dns-option", host.texts("DnsOptions"))
        .each("--dns-search", host.texts("DnsSearch"))
        .each("--add-host", host.texts("ExtraHosts"))
        .when(host.flag("Privileged"), "--privileged");
  }

  private static List<String> ports(Options bindings) {
    var ports = new ArrayList<String>();
    for (String port : bindings.map().keySet()) {
      for (Options binding : bindings.at(port).items()) {
        String address = binding.text("HostIP", "");
        String hostPort = binding.text("HostPort", "");
        if (address.isEmpty()) {
          ports.add(hostPort.isEmpty() ? port : hostPort + ":" + port);
        } else {
          ports.add(
              (address.contains(":") ? "[" + address + "]" : address)
                  + ":"
                  + hostPort
                  + ":"
                  + port);
        }
      }
    }
    return ports;
  }
}
