package dev.flowsight.runner;

import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The semantics of one language. One instance serves all runs, so it keeps no state. */
public interface DialectRuntime {
  /** The name that the checker gives the language. */
  String dialect();

  /**
   * Runs the workflow, which has no errors, on this thread. Throw {@link Refusal} for what may not
   * start, before the first step, and {@link RunFailure} for a run that ends without an outcome.
   */
  Outcome run(Run run) throws Exception;

  /** The options that this language adds to {@code run}. Languages may share one. */
  default List<Flag> flags() {
    return List.of();
  }

  /** Whether this error of a workflow or a companion does not apply to a run with these options. */
  default boolean startsDespite(RunOptions options, Analysis file, Finding error) {
    return false;
  }

  /** Whether this error counts only in the workflow itself, and not in a file that it runs. */
  default boolean includesDespite(Finding error) {
    return false;
  }

  /**
   * Where this run would read another file than the check does: the text that will run, under the
   * path at which the check looks. The workflow may have errors.
   */
  default Map<Path, Content> filesAsRun(RunOptions options, Analysis workflow) {
    return Map.of();
  }

  /** The test cases that the workflow itself holds; {@code file} is any place in it. */
  default List<TestCase> cases(Analysis analysis, Location file) {
    return List.of();
  }

  /** How many words may follow the file on the command line. */
  default int arguments() {
    return 0;
  }

  /**
   * For {@code schema fetch}: asks everything that the workflow uses for its schema and stores it.
   * It gets a run of its own that is not stored; the outcome's text is printed.
   */
  default Outcome fetchSchemas(Run run) throws Exception {
    throw new Refusal(dialect() + " workflows have no schemas to fetch");
  }

  /**
   * Whether {@link #fetchSchemas} has work in this language, so that a folder's workflows are
   * asked.
   */
  default boolean hasSchemas() {
    return false;
  }

  /** For {@code input}: what the workflow must be given. It gets a mock run that is not stored. */
  default InputShape inputShape(Run run) {
    return new InputShape(run.analysis().model().input(), true);
  }

  /** The config to run with where no option can name one, as in an editor. */
  default Optional<Path> customaryConfig(Path workflow) {
    return Optional.empty();
  }

  /** The file of variables that the language reads, if it exists, when none is named. */
  default Optional<Path> customaryEnvFile(RunOptions options) {
    return Optional.empty();
  }

  /** Serves the {@code eval} command. The first registered language that has one does. */
  default Optional<ExpressionEvaluator> evaluator() {
    return Optional.empty();
  }

  /**
   * Serves the {@code goal} and {@code agent} commands. The first registered language that has one
   * does.
   */
  default Optional<Assistant> assistant() {
    return Optional.empty();
  }
}
