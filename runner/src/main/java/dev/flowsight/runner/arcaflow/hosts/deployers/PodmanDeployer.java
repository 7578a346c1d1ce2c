package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Runs a plugin's image with the podman command. */
final class PodmanDeployer implements Deployer {
  private final CliProgram cli;
  private final Options podman;
  private final Options deployment;
  private final Random names;

  PodmanDeployer(Run run, Options config) {
    podman = config.at("podman");
    deployment = config.at("deployment");
    var start = new ArrayList<>(List.of(podman.text("path", "podman")));
    podman.text("connectionName").ifPresent(name -> start.add("--connection=" + name));
    cli = new CliProgram(run, start);
    long seed = podman.number("rngSeed", 0);
    names = seed == 0 ? new Random() : new Random(seed);
  }

  @Override
  public Prepared prepare(String src, RunScope scope) throws IOException, InterruptedException {
    ContainerCommand.require(cli.run(), cli.start().get(0));
    String image = ContainerCommand.image(src);
    String policy = deployment.text("imagePullPolicy", "IfNotPresent");
    if (policy.equals("Always") || (policy.equals("IfNotPresent") && !has(image, scope))) {
      scope.note("pulling " + image);
      Optional<String> platform = deployment.text("imagePlatform");
      if (platform.isPresent()) {
        cli.call(scope, "pull", "--platform", platform.get(), image);
      } else {
        cli.call(scope, "pull", image);
      }
    }
    Options host = deployment.at("host");
    ContainerCommand container =
        new ContainerCommand()
            .each("-e", deployment.at("container").texts("Env"))
            .each("-v", host.texts("Binds"))
            .one("--cgroupns", host.text("CgroupnsMode"))
            .one("--network", host.text("NetworkMode"))
            .when(host.flag("Privileged"), "--privileged");
    String prefix = podman.text("containerNamePrefix", "arcaflow_podman");
    return step -> container.run(cli, ContainerCommand.name(prefix, names), image, step);
  }

  private boolean has(String image, RunScope scope) throws IOException, InterruptedException {
    return cli.call(scope, "image", "ls", "--format", "{{.Repository}}:{{.Tag}}")
        .lines()
        .anyMatch(line -> line.equals(image) || line.equals("localhost/" + image));
  }
}
