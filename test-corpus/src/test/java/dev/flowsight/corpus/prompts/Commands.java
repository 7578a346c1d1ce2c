package dev.flowsight.corpus.prompts;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.testing.SeenRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Starts the real command with every provider pointed at a loopback server. */
abstract class Commands {
  @TempDir Path folder;
  final ModelServer server = new ModelServer();
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(Process::destroyForcibly);
    server.close();
  }

  ProcessBuilder command(String... args) {
    ProcessBuilder builder = Flowsight.process(folder, args);
    builder.environment().keySet().removeIf(name -> name.startsWith("OTEL_"));
    builder.environment().putAll(server.env());
    return builder;
  }

  Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    started.add(process);
    return process;
  }

  List<String> prompts() {
    return server.requests().stream().map(SeenRequest::prompt).toList();
  }
}
