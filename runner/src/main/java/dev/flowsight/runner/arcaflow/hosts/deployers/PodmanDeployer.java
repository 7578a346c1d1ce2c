package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.typecheck.arcaflow.syntax.ContainerDeployment;
import dev.flowsight.typecheck.arcaflow.syntax.PodmanConfig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Runs a plugin's image with the podman command. */
final class PodmanDeployer implements Deployer {
  private final CliProgram cli;
  private final PodmanConfig config;
  private final ContainerDeployment deployment;
  private final Random names;

  PodmanDeployer(Run run, PodmanConfig config) {
    this.config = config;
    deployment = config.deployment();
    var start = new ArrayList<>(List.of(config.program()));
    config.connectionName().ifPresent(name -> start.add("--connection=" + name));
    cli = new CliProgram(run, start);
    long seed = config.nameSeed();
    names = seed == 0 ? new Random() : new Random(seed);
  }

  @Override
  public Prepared prepare(String src, RunScope scope) throws IOException, InterruptedException {
    ContainerCommand.require(cli.run(), cli.start().get(0));
    String image = ContainerCommand.image(src);
    String policy = deployment.pullPolicy();
    if (policy.equals("Always") || (policy.equals("IfNotPresent") && !has(image, scope))) {
      scope.note("pulling " + image);
      Optional<String> platform = deployment.imagePlatform();
      if (platform.isPresent()) {
        cli.call(scope, "pull", "--platform", platform.get(), image);
      } else {
        cli.call(scope, "pull", image);
      }
    }

    ContainerCommand container =
        new ContainerCommand()
            .each("-e", deployment.variables())
            .each("-v", deployment.volumes())
            .one("--cgroupns", deployment.cgroupNamespace())
            .one("--network", deployment.networkMode())
            .when(deployment.isPrivileged(), "--privileged");
    String prefix = config.containerNamePrefix();
    return step -> container.run(cli, ContainerCommand.name(prefix, names), image, step);
  }

  private boolean has(String image, RunScope scope) throws IOException, InterruptedException {
    return cli.call(scope, "image", "ls", "--format", "{{.Repository}}:{{.Tag}}")
        .lines()
        .anyMatch(line -> line.equals(image) || line.equals("localhost/" + image));
  }
}
