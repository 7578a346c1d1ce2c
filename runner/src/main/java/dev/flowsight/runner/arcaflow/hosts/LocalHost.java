package dev.flowsight.runner.arcaflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.mocks.Samples;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.arcaflow.values.EvaluationHost;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What expressions may ask of this machine: files and environment variables. */
public record LocalHost(Run run, Map<String, String> preloaded) implements EvaluationHost {
  /** Reads the files of every {@code file!()}, once the user has agreed. */
  public static LocalHost of(Run run, ArcaflowOptions flags, ArcaflowFile top)
      throws InterruptedException {
    var paths = new LinkedHashSet<String>();
    if (run.analysis().asDocumented()) {
      top.all().forEach(source -> paths.addAll(source.workflow().preloadedFiles()));
    }
    if (!paths.isEmpty() && !flags.allowsFiles()) {
      ask(run, paths);
    }
    var host = new LocalHost(run, new HashMap<>());
    String home = run.options().environment().getOrDefault("HOME", System.getProperty("user.home"));
    for (String path : paths) {
      try {
        host.preloaded.put(
            path, host.readFile(path.startsWith("~/") ? home + path.substring(1) : path));
      } catch (IOException e) {
        throw new Refusal("file!() cannot read " + Spelling.quote(path) + ": " + e.getMessage());
      }
    }
    return host;
  }

  private static void ask(Run run, Set<String> paths) throws InterruptedException {
    String files = paths.stream().map(Json::compact).collect(Collectors.joining(", "));
    People people = run.options().attached(People.class).orElseGet(People::new);
    if (!people.arePresent()) {
      throw new Refusal(
          "this workflow reads "
              + files
              + "; agree on a terminal or with "
              + ArcaflowOptions.ALLOW_FILES);
    }
    Question question =
        Question.of("", Question.Kind.APPROVAL, "Let this workflow read " + files + "?");
    if (people.ask(question).filter(answer -> answer.indexOf(Question.APPROVE) == 0).isEmpty()) {
      throw new Refusal("the workflow was not allowed to read " + files);
    }
  }

  @Override
  public String readFile(String path) throws IOException {
    try {
      if (path.isEmpty()) {
        throw new IOException("the path is empty");
      }
      if (run.missingInput().namesNoFile(path, run.options().directory())) {
        return Samples.PREFIX + "file content";
      }
      return EvaluationHost.readText(run.options().resolve(Path.of(path)));
    } catch (InvalidPathException e) {
      throw new IOException("it is not a valid path", e);
    }
  }

  @Override
  public Optional<String> environment(String name) {
    return Optional.ofNullable(run.options().environment().get(name));
  }

  @Override
  public String preloadedFile(String path) throws IOException {
    String text = preloaded.get(path);
    return text == null ? EvaluationHost.super.preloadedFile(path) : text;
  }
}
