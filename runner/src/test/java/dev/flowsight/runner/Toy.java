package dev.flowsight.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs a test's own semantics on the shared runner, over a workflow that is only a stand-in. */
public record Toy(Toy.Body body) implements DialectRuntime {
  public interface Body {
    Object run(Run run) throws Exception;
  }

  public static RunRequest request(Path folder, Body body) {
    try {
      Path file = folder.resolve("toy.yaml");
      Files.writeString(
          file,
          """
          name: toy
          agents: {writer: {inline: {prompt: Write.}}}
          steps: [{id: a, agent: writer, prompt: Go.}]
          """);
      return RunRequest.of(file).directory(folder).environment(Map.of()).runtime(new Toy(body));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String dialect() {
    return "goflow";
  }

  @Override
  public Outcome run(Run run) throws Exception {
    return Outcome.completed(body.run(run), "");
  }
}
