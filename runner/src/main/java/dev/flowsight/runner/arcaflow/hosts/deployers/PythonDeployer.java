package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.syntax.PythonConfig;
import dev.flowsight.typecheck.names.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Installs a plugin's module into a virtual environment of its own, in the engine's layout. */
final class PythonDeployer implements Deployer {
  private static final Pattern SOURCE =
      Pattern.compile(
          "([A-Za-z0-9_][A-Za-z0-9_.-]*)@git\\+https?://[A-Za-z0-9_./-]+(?:@([A-Za-z0-9]+))?");

  /** Marks a folder whose installation was begun here and never finished. */
  private static final String UNFINISHED = ".installing";

  private static final Object INSTALLING = new Object();

  private final Run run;
  private final PythonConfig config;
  private final CliProgram python;

  PythonDeployer(Run run, PythonConfig config) {
    this.run = run;
    this.config = config;
    this.python = new CliProgram(run, List.of(config.interpreter()));
  }

  @Override
  public Prepared prepare(String src, RunScope scope) throws IOException, InterruptedException {
    Matcher source = SOURCE.matcher(src);
    if (!source.matches()) {
      throw new RunFailure(
          Spelling.quote(src) + " is not of the form MODULE@git+https://HOST/PATH[@REF]");
    }
    String module = source.group(1);
    Path folder =
        run.options()
            .resolve(Path.of(config.workdir()))
            .resolve("connector_" + version(scope).replace('.', '-') + "_1")
            .resolve(module + "_" + Objects.requireNonNullElse(source.group(2), "latest"));
    var venv = new CliProgram(run, List.of(folder.resolve("venv/bin/python").toString()));
    synchronized (INSTALLING) {
      install(src, folder, venv, scope);
    }
    return step -> {
      Path own = Files.createTempDirectory(folder, "run");
      // It stays if the plugin left files in it.
      step.own(() -> own.toFile().delete());
      List<String> words = List.of("-m", module.replace('-', '_'), "--atp");
      return ChildPipes.start(step, venv.with(words).directory(own.toFile()));
    };
  }

  private void install(String src, Path folder, CliProgram venv, RunScope scope)
      throws IOException, InterruptedException {
    Path unfinished = folder.resolve(UNFINISHED);
    if (config.alwaysInstalls() || !Files.isDirectory(folder) || Files.exists(unfinished)) {
      scope.note("installing " + src);
      Files.createDirectories(folder);
      Files.write(unfinished, new byte[0]);
      python.call(scope, "-m", "venv", folder.resolve("venv").toString());
      venv.call(scope, "-m", "pip", "install", src);
      Files.delete(unfinished);
    }
  }

  private String version(RunScope scope) throws IOException, InterruptedException {
    Optional<String> given = config.version();
    Matcher version =
        Pattern.compile("\\d+\\.\\d+\\.\\d+")
            .matcher(given.isPresent() ? given.get() : python.call(scope, "--version"));
    if (!version.find()) {
      throw new RunFailure("cannot tell the version of Python; set pythonSemver to x.y.z");
    }
    return version.group();
  }
}
