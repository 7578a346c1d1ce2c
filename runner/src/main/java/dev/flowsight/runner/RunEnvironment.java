package dev.flowsight.runner;

import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A run's variables, and what the user should hear about their file.
 *
 * @param note empty unless a file was read that nobody named
 */
record RunEnvironment(Map<String, String> variables, String note, List<String> warnings) {

  /** The file that was named, else the one that the language reads by itself. */
  static RunEnvironment of(RunSetup setup, String dialect) {
    RunOptions options = setup.options();
    EnvFile named = setup.envFile();
    if (named != null) {
      return new RunEnvironment(options.environment(), "", named.doubts());
    }
    return Runtimes.of(dialect)
        .flatMap(runtime -> runtime.customaryEnvFile(options))
        .filter(Files::isRegularFile)
        .map(path -> customary(options, path))
        .orElse(new RunEnvironment(options.environment(), "", List.of()));
  }

  /** The file may be another program's, so a fault in it does not stop the run. */
  private static RunEnvironment customary(RunOptions options, Path path) {
    try {
      EnvFile file = EnvFile.read(options, path);
      String note = "variables that are not set come from " + options.shown(path);
      return new RunEnvironment(file.under(options.environment()), note, file.doubts());
    } catch (RunFailure fault) {
      String place = fault.place() == null ? "" : fault.place() + ": ";
      String warning = place + fault.message() + "; no variable is taken from this file";
      return new RunEnvironment(options.environment(), "", List.of(warning));
    }
  }

  void report(RunScope scope) {
    if (!note.isEmpty()) {
      scope.note(note);
    }
    warnings.forEach(scope::warn);
  }
}
