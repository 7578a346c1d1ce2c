package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.store.FolderRemoval;
import dev.flowsight.runner.store.RunStore;
import dev.flowsight.typecheck.arcaflow.syntax.ClientCertificates;
import dev.flowsight.typecheck.arcaflow.syntax.ContainerDeployment;
import dev.flowsight.typecheck.arcaflow.syntax.DockerConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Runs a plugin's image with the docker command, given the options of the engine's API client. */
final class DockerDeployer implements Deployer {
  private final Run run;
  private final DockerConfig config;
  private final ContainerDeployment deployment;
  private final Random names = new Random();

  DockerDeployer(Run run, DockerConfig config) {
    this.run = run;
    this.config = config;
    this.deployment = config.deployment();
  }

  @Override
  public Prepared prepare(String src, RunScope scope) throws Exception {
    ContainerCommand.require(run, "docker");
    var cli = new CliProgram(run, connection());
    String image = ContainerCommand.image(src);
    String policy = deployment.pullPolicy();
    // As upstream, an image without a tag is pulled even if some "latest" is present.
    if (policy.equals("Always")
        || (policy.equals("IfNotPresent") && !(image.equals(src) && has(cli, image, scope)))) {
      scope.note("pulling " + image);
      cli.call(scope, "pull", image);
    }
    ContainerCommand container = container();
    return step -> {
      step.sleep(deployment.startDelay());
      return container.run(cli, ContainerCommand.name("arcaflow_docker", names), image, step);
    };
  }

  private boolean has(CliProgram cli, String image, RunScope scope) throws Exception {
    Work inspect = part -> cli.attempt(part, "image", "inspect", image).exitCode() == 0;
    return Boolean.TRUE.equals(scope.within(config.httpTimeout(), inspect));
  }

  /** The command takes certificates only as files, so they stay in a private folder for the run. */
  private List<String> connection() throws IOException {
    var start = new ArrayList<>(List.of("docker"));
    config.host().ifPresent(host -> start.add("--host=" + host));
    ClientCertificates pem = config.certificates();
    if (pem.isComplete()) {
      Path folder = Files.createTempDirectory("flowsight-docker");
      run.scope().own(() -> FolderRemoval.delete(folder));
      start.add("--tlsverify");
      start.add("--tlscacert=" + writePrivately(folder.resolve("cacert.pem"), pem.authority()));
      start.add("--tlscert=" + writePrivately(folder.resolve("cert.pem"), pem.certificate()));
      start.add("--tlskey=" + writePrivately(folder.resolve("key.pem"), pem.key()));
    }
    return start;
  }

  private static Path writePrivately(Path file, Optional<String> text) throws IOException {
    return Files.writeString(RunStore.privateFile(file), text.orElseThrow());
  }

  private ContainerCommand container() {
    var variables = new ArrayList<>(List.of("PYTHON_UNBUFFERED=1"));
    variables.addAll(deployment.variables());
    return new ContainerCommand()
        .one("--hostname", deployment.hostName())
        .one("--domainname", deployment.domainName())
        .one("--user", deployment.user())
        .each("-e", variables)
        .one("--mac-address", deployment.macAddress())
        .one(
            "--network",
            deployment.isNetworkDisabled() ? Optional.of("none") : deployment.networkMode())
        .each(
            "--publish", deployment.portBindings().stream().map(DockerDeployer::published).toList())
        .each("--cap-add", deployment.addedCapabilities())
        .each("--cap-drop", deployment.droppedCapabilities())
        .one("--cgroupns", deployment.cgroupNamespace())
        .each("--dns", deployment.dnsServers())
        .each("--dns-option", deployment.dnsOptions())
        .each("--dns-search", deployment.dnsSearchDomains())
        .each("--add-host", deployment.extraHosts())
        .when(deployment.isPrivileged(), "--privileged");
  }

  private static String published(ContainerDeployment.PortBinding binding) {
    String address = binding.hostAddress();
    String ports = binding.hostPort() + ":" + binding.port();
    if (address.isEmpty()) {
      return binding.hostPort().isEmpty() ? binding.port() : ports;
    }
    return (address.contains(":") ? "[" + address + "]" : address) + ":" + ports;
  }
}
