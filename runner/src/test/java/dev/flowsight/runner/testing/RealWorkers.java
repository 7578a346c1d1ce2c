package dev.flowsight.runner.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the real SDK releases that the set-up script installs. */
public final class RealWorkers {
  private RealWorkers() {}

  /** The command that starts a test script; {@code sdk} is "grpc", "stdio" or "mcp". */
  public static List<String> command(String sdk, String name) {
    Path root = Path.of(System.getProperty("flowsight.root"));
    Path tools =
        Path.of(System.getenv().getOrDefault("FLOWSIGHT_TOOLS", root.resolve(".tools").toString()));
    Path python = tools.resolve("stepflow-" + sdk + "/bin/python");
    assertTrue(Files.exists(python), python + " is missing: run scripts/setup-stepflow.sh");
    Path script = root.resolve("runner/src/test/resources/dev/flowsight/runner/stepflow/" + name);
    return List.of(python.toString(), script.toString());
  }
}
