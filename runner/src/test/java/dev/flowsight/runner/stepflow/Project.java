package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A folder with a flow, for runs in this process. */
public record Project(Path folder) {
  /** A mock whose {@code /work} doubles 1, fails on 2 and knows no other input. */
  public Project withMock(boolean old) {
    return write(
        "stepflow-config.yml",
        """
        plugins:
          builtin: {type: builtin}
          mock:
            type: mock
            components:
              /work:
                input_schema: {}
                output_schema: {}
                behaviors:
                  1: {outcome: success, result: {n: 2}}
                  2: {outcome: failed, error: {code: %s, message: broke}}
        routes:
          "/builtin%s": [{plugin: builtin}]
          "/mock%2$s": [{plugin: mock}]
        retry: {backoff: {type: constant, delayMs: 1}}
        """
            .formatted(old ? "8" : "COMPONENT_FAILED", old ? "/{*component}" : ""));
  }

  public Project write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public RunRequest flow(String text) {
    write("flow.yaml", text);
    return again();
  }

  public RunRequest again() {
    return RunRequest.of(folder.resolve("flow.yaml"))
        .directory(folder)
        .stored(false)
        .environment(Map.of("PATH", System.getenv("PATH")));
  }

  /** The output as JSON with single quotes, or the failure. */
  public static String shown(RunResult result) {
    return result.status() == Status.FAILED
        ? "exit " + result.exitCode() + ": " + result.error()
        : Json.compact(result.output()).replace('"', '\'');
  }
}
