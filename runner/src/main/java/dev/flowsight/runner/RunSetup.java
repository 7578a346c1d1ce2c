package dev.flowsight.runner;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.store.ResumedWork;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A finished {@link RunRequest}: the options that a runtime sees, and the parts that only the
 * runner acts on.
 *
 * @param envFile the one that was named, whose variables the options have already
 * @param resume the id of the run to go on with, or "last"
 * @param runtime one in place of the language's registered one
 */
record RunSetup(
    RunOptions options,
    Check check,
    Input input,
    MockSource mocks,
    @Nullable EnvFile envFile,
    @Nullable String resume,
    @Nullable Duration timeout,
    @Nullable DialectRuntime runtime,
    List<Consumer<Event>> listeners) {

  /**
   * How the workflow is checked.
   *
   * @param text stands in for the file's own
   */
  record Check(
      @Nullable String dialect,
      boolean asDocumented,
      @Nullable String text,
      @Nullable Workspace workspace) {}

  /**
   * The whole input, from the first of three sources that is given, and the pairs of {@code
   * --input} over it.
   *
   * @param samples whether to make up the required fields that they leave out
   */
  record Input(
      @Nullable YamlFile inline,
      @Nullable Path file,
      Optional<ResumedWork.Kept> value,
      Map<String, String> pairs,
      boolean samples) {}

  /** The chosen results of a mock run, from the first of two sources that is given. */
  record MockSource(@Nullable YamlFile inline, @Nullable Path file) {}

  RunSetup withEnvironment(Map<String, String> variables) {
    return new RunSetup(
        options.withEnvironment(variables),
        check,
        input,
        mocks,
        envFile,
        resume,
        timeout,
        runtime,
        listeners);
  }
}
