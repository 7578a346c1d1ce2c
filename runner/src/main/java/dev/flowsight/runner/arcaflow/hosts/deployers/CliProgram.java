package dev.flowsight.runner.arcaflow.hosts.deployers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.processes.OutputTail;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.SharedServices;
import dev.flowsight.runner.steps.RunFailure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;

/** A command with its first arguments. No shell is involved: each value is one argument. */
record CliProgram(Run run, List<String> start) {
  private static final int OUTPUT_LIMIT = 4 << 20;
  private static final Duration CLEAN_UP_LIMIT = Duration.ofSeconds(60);

  ProcessBuilder with(List<String> arguments) {
    var words = new ArrayList<>(start);
    words.addAll(arguments);
    return run.command(words);
  }

  /** Its stdout; a non-zero exit is a failure that shows the end of its stderr. */
  String call(RunScope scope, String... arguments) throws IOException, InterruptedException {
    Child.Finished finished = attempt(scope, arguments);
    if (finished.exitCode() != 0) {
      var tail = new OutputTail();
      tail.drain(new ByteArrayInputStream(finished.stderr().getBytes(UTF_8)));
      String name = Path.of(start.get(0)).getFileName() + " " + String.join(" ", arguments);
      throw new RunFailure(
          (name + " exited with code " + finished.exitCode() + "\n" + tail.text()).strip());
    }
    return finished.stdout();
  }

  Child.Finished attempt(RunScope scope, String... arguments)
      throws IOException, InterruptedException {
    return scope.spawn(with(List.of(arguments))).finish("", OUTPUT_LIMIT);
  }

  /** Runs even when the run is cancelled. A failure is only a warning, and gives false. */
  boolean cleanUp(RunScope scope, String... arguments) {
    try (Child child = Child.start(with(List.of(arguments)))) {
      Future<?> limit = SharedServices.after(CLEAN_UP_LIMIT, child::close);
      Child.Finished finished = child.finish("", OUTPUT_LIMIT);
      limit.cancel(false);
      if (finished.exitCode() != 0) {
        scope.warn(String.join(" ", arguments) + " failed: " + finished.stderr().strip());
      }
      return finished.exitCode() == 0;
    } catch (IOException | InterruptedException e) {
      scope.warn(String.join(" ", arguments) + " failed: " + e.getMessage());
      return false;
    }
  }
}
