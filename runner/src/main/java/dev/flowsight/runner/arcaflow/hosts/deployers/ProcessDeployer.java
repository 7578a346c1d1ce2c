package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.processes.Executables;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.syntax.ProcessDeployerConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/** The {@code process} deployer: a local command stands for an image, so no container is needed. */
final class ProcessDeployer implements Deployer {
  private final Run run;
  private final ProcessDeployerConfig config;
  private final Path base;

  ProcessDeployer(Run run, ProcessDeployerConfig config, Path base) {
    this.run = run;
    this.config = config;
    this.base = base;
  }

  @Override
  public Prepared prepare(String src, RunScope scope) {
    var words = new ArrayList<>(commandFor(src));
    words.add("--atp");
    var environment = new HashMap<>(run.options().environment());
    config.variables().forEach((name, value) -> environment.put(name, String.valueOf(value)));
    Path folder = base.resolve(config.workdir());
    if (Executables.find(words.get(0), environment, folder).isEmpty()) {
      throw new RunFailure("command not found: " + words.get(0));
    }
    return step -> {
      ProcessBuilder builder = run.command(words).directory(folder.toFile());
      builder.environment().putAll(environment);
      return ChildPipes.start(step, builder);
    };
  }

  /** By the whole name, then without its tag, then the command for any image. */
  private List<String> commandFor(String src) {

    String untagged = src.replaceFirst("(:[^:/@]*)?(@sha256:.*)?$", "");
    return Stream.of(config.commandFor(src), config.commandFor(untagged), config.defaultCommand())
        .filter(words -> !words.isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new RunFailure(
                    Refusal.unknown(
                            "the process deployer has no command for", src, config.listedImages())
                        .message()));
  }
}
