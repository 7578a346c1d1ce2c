package dev.flowsight.runner;

import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.RunFailure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One recorded case.
 *
 * @param prepare gives a request for the workflow this case's input and mocks
 * @param faults how a result differs from what was recorded, a line each; none if it passes
 */
public record TestCase(
    String name,
    Path workflow,
    Location place,
    Consumer<RunRequest> prepare,
    Function<RunResult, List<String>> faults) {

  /** How a case went. */
  public record Verdict(TestCase test, List<String> faults, Duration time, int exitCode) {
    public boolean passed() {
      return faults.isEmpty();
    }
  }

  /** {@code perform} runs the request; a case leaves no stored run behind. */
  public Verdict run(RunRequest request, Function<RunRequest, RunResult> perform) {
    long start = System.nanoTime();
    prepare.accept(request.stored(false));
    RunResult result = perform.apply(request);
    return new Verdict(
        this, faults.apply(result), Duration.ofNanos(System.nanoTime() - start), result.exitCode());
  }

  /** The reason and place of a run's failure. */
  public static String whyNotRun(RunResult result) {
    RunFailure failure = result.outcome().failure();
    String place = failure == null || failure.place() == null ? "" : failure.place() + ": ";
    return (result.exitCode() == RunResult.REFUSED ? "it could not start: " : "it failed: ")
        + place
        + result.error();
  }
}
