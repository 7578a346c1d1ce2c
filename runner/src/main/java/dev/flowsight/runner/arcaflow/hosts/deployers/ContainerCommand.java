package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.arcaflow.hosts.atp.PluginPipes;
import dev.flowsight.runner.processes.Executables;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.names.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/** What podman's and docker's command lines have in common. */
final class ContainerCommand {
  private static final String NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789";

  private final List<String> options = new ArrayList<>();

  /** The image with a tag. A name that starts with a dash would be read as an option. */
  static String image(String src) {
    if (src.startsWith("-")) {
      throw new RunFailure(Spelling.quote(src) + " is not the name of an image");
    }
    return src.substring(src.lastIndexOf('/') + 1).contains(":") ? src : src + ":latest";
  }

  static String name(String prefix, Random random) {
    var name = new StringBuilder(prefix).append('_');
    random
        .ints(10, 0, NAME_CHARACTERS.length())
        .forEach(i -> name.append(NAME_CHARACTERS.charAt(i)));
    return name.toString();
  }

  /** Refuses a missing command in words that say what else the user can do. */
  static void require(Run run, String command) {
    RunOptions options = run.options();
    if (Executables.find(command, options.environment(), options.directory()).isEmpty()) {
      throw new RunFailure(
          "command not found: "
              + command
              + "; install it, choose another deployer with --config, or try --mock");
    }
  }

  ContainerCommand each(String option, Collection<String> values) {
    values.forEach(value -> options.addAll(List.of(option, value)));
    return this;
  }

  ContainerCommand one(String option, Optional<String> value) {
    return each(option, value.stream().toList());
  }

  ContainerCommand when(boolean on, String... words) {
    options.addAll(on ? List.of(words) : List.of());
    return this;
  }

  /** Killing the client does not stop its container, so that is removed by name as well. */
  PluginPipes run(CliProgram cli, String name, String image, RunScope scope) throws IOException {
    var words = new ArrayList<String>();
    words.addAll(
        List.of("run", "-i", "-a", "stdin", "-a", "stdout", "-a", "stderr", "--name", name));
    words.addAll(options);
    words.addAll(List.of(image, "--atp"));
    scope.check();
    // The certificates' files are new in each try; the rest says which daemon has the container.
    String kind =
        cli.start().stream()
            .filter(word -> !word.startsWith("--tls"))
            .collect(Collectors.joining(" ", "", " container"));
    cli.run()
        .orphans()
        .remove(
            kind,
            left -> {
              scope.warn(
                  "removing the container " + left + ", which an earlier try of this run left");
              return cli.cleanUp(scope, "rm", "--force", left);
            });
    scope.own(scope.children().add(kind, name));
    scope.own(() -> cli.cleanUp(scope, "rm", "--force", name));
    return ChildPipes.start(scope, cli.with(words));
  }
}
