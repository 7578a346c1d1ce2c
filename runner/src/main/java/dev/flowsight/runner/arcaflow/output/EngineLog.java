package dev.flowsight.runner.arcaflow.output;

import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.typecheck.arcaflow.syntax.EngineConfig;
import java.util.List;

/** The engine's log, as its config sets it. */
public record EngineLog(EngineConfig config) {
  private static final List<String> LEVELS = List.of("debug", "info", "warning", "error");

  /** Logs a line unless {@code log.level} hides it; at level debug, debug lines are shown too. */
  public void write(RunScope scope, String level, String message) {
    if (LEVELS.indexOf(level) < LEVELS.indexOf(config.logLevel())) {
      scope.debug(message);
    } else if (LEVELS.indexOf(level) < LEVELS.indexOf("warning")) {
      scope.note(message);
    } else {
      scope.warn(message);
    }
  }
}
