package dev.flowsight.runner;

import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.mocks.Mocks;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.store.RunStore;
import dev.flowsight.runner.store.StoredRun;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Checks a workflow and runs it. It prints nothing and never throws: the result tells all. */
public final class Runner {
  /** How long cancelled steps get, all together, before they are ended by force. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private final RunRequest request;
  private final CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
  private final CompletableFuture<Boolean> forced = new CompletableFuture<>();

  private interface Job {
    Outcome apply(DialectRuntime runtime, Run run) throws Exception;
  }

  public Runner(RunRequest request) {
    this.request = request;
  }

  public RunResult run() {
    return perform(request.build(true), DialectRuntime::run, true);
  }

  /** Errors do not stop this, since a stale schema may be their cause. */
  public RunResult fetchSchemas() {
    return perform(request.build(false), DialectRuntime::fetchSchemas, false);
  }

  /**
   * Runs no step. The outcome's text is an input file with sample values, and it fails if that file
   * is not valid. The request should be for a mock run, so that no plugin is asked for its schema.
   *
   * @param namesWorkflow whether the file is to say, by a path from the current folder, whose input
   *     it is
   */
  public RunResult writeInput(boolean namesWorkflow) {
    return perform(
        request.build(false),
        (runtime, run) -> InputExample.write(runtime, run, namesWorkflow),
        true);
  }

  /** From any thread: the first call cancels gracefully, and the second by force. */
  public void interrupt() {
    if (!interrupted.complete(true)) {
      forced.complete(true);
    }
  }

  private RunResult perform(RunSetup given, Job job, boolean mustBeClean) {
    Analysis faulty = null;
    try {
      if (given.input().samples() && !given.options().isMocked()) {
        throw new Refusal(
            "--sample-input needs --mock or --mock-file, so that no real step gets made-up values");
      }
      Preflight preflight = Preflight.of(given.options(), given.check());
      Analysis analysis = preflight.workflow();
      Optional<Refusal> refusal = preflight.refusal(analysis);
      if (mustBeClean && refusal.isPresent()) {
        faulty = analysis;
        throw refusal.get();
      }
      DialectRuntime runtime = runtimeOf(given, analysis);
      RunEnvironment environment = RunEnvironment.of(given, Preflight.dialect(analysis));
      RunSetup setup = given.withEnvironment(environment.variables());
      var mockChoice = new MockChoice(setup, preflight);
      Mocks mocks = mockChoice.mocks();
      var recorder = new Recorder(setup, analysis, resumed(setup, analysis, mocks), mocks);
      var run = new Run(setup, preflight, recorder);
      // A runtime of the caller's own has a workflow that only stands for it.
      if (mustBeClean && setup.runtime() == null) {
        recorder.warnOf(analysis);
        mockChoice.checkFile().ifPresent(file -> recorder.warnOf(file, MockChoice::isNews));
      }
      return supervise(
          setup.timeout(),
          recorder,
          mocks,
          scope -> {
            environment.report(scope);
            recorder.endOrphans();
            return job.apply(runtime, run);
          });
    } catch (RunFailure | IOException e) {
      Outcome refused = Outcome.failed(RunFailure.of(e), null, "");
      return new RunResult("", refused, Map.of(), RunResult.REFUSED, faulty);
    }
  }

  private static DialectRuntime runtimeOf(RunSetup setup, Analysis analysis) {
    String name = Preflight.dialect(analysis);
    DialectRuntime runtime =
        setup.runtime() != null
            ? setup.runtime()
            : Runtimes.of(name).orElseThrow(() -> new Refusal(name + " workflows cannot be run"));
    for (String given : setup.options().flags().languageSpecific()) {
      if (runtime.flags().stream().noneMatch(flag -> flag.name().equals(given))) {
        throw new Refusal(given + " does not apply to " + name + " workflows");
      }
    }
    if (setup.options().arguments().size() > runtime.arguments()) {
      String extra = setup.options().arguments().get(runtime.arguments());
      throw new Refusal("unexpected argument " + Spelling.quote(extra));
    }
    return runtime;
  }

  private static @Nullable StoredRun resumed(RunSetup setup, Analysis analysis, Mocks mocks)
      throws IOException {
    if (setup.resume() == null) {
      return null;
    }
    var store = new RunStore(setup.options().directory());
    StoredRun stored =
        setup.resume().equals("last")
            ? store.lastOf(setup.options().file())
            : store.read(setup.resume());
    if (!stored.dialect().equals(Preflight.dialect(analysis))) {
      throw new Refusal(
          "run "
              + stored.id()
              + " is of the "
              + stored.dialect()
              + " workflow "
              + stored.workflow());
    }
    if (stored.mock() != mocks.enabled()) {
      String kind = stored.mock() ? "a mock run; resume it with" : "a real run; resume it without";
      throw new Refusal("run " + stored.id() + " is " + kind + " --mock");
    }
    return stored;
  }

  private RunResult supervise(
      @Nullable Duration timeout, Recorder recorder, Mocks mocks, Work work) {
    Outcome outcome;
    Optional<Cancelled> cancelled;
    try (RunScope scope = recorder.scope) {
      scope.cancelAfter(timeout);
      interrupted.thenRun(() -> scope.cancel("interrupted"));
      Runnable undo =
          scope.onCancel(
              () -> forced.completeOnTimeout(true, GRACE.toMillis(), TimeUnit.MILLISECONDS));
      CompletableFuture<Object> job = scope.background(work);
      CompletableFuture.anyOf(job, forced).exceptionally(failure -> true).join();
      undo.run();
      cancelled = scope.cancellation();
      outcome = outcomeOf(job, cancelled);
    }
    int exitCode = outcome.status() == Status.FAILED ? RunResult.FAILED : 0;
    if (cancelled.isPresent()) {
      boolean timedOut = cancelled.get().timedOut();
      exitCode =
          timedOut ? RunResult.TIMED_OUT : interrupted.isDone() ? RunResult.INTERRUPTED : exitCode;
    }
    if (exitCode > RunResult.REFUSED || recorder.fault().isPresent()) {
      String why = recorder.fault().orElseGet(() -> cancelled.orElseThrow().message());
      outcome = failed(outcome, new RunFailure(why));
      exitCode = Math.max(exitCode, RunResult.FAILED);
    } else if (outcome.failure() instanceof Refusal) {
      exitCode = RunResult.REFUSED;
    }
    return finish(recorder, mocks, outcome, exitCode);
  }

  private static Outcome outcomeOf(CompletableFuture<Object> job, Optional<Cancelled> cancelled) {
    try {
      return job.isDone()
          ? (Outcome) job.join()
          : Outcome.failed(cancelled.orElseThrow(), null, "");
    } catch (CompletionException e) {
      return Outcome.failed(RunFailure.of(e), null, "");
    }
  }

  private RunResult finish(Recorder recorder, Mocks mocks, Outcome ending, int exitCode) {
    Secrets secrets = recorder.secrets;
    var steps = new LinkedHashMap<String, StepResult>();
    var known = new LinkedHashSet<String>();
    for (StepResult step : recorder.services.results().values()) {
      steps.put(step.fullId(), step.withReason(secrets.mask(step.reason())));
      known.addAll(List.of(step.id(), step.fullId()));
    }
    Outcome outcome = ending;
    if (ending.failure() != null) {
      outcome = failed(ending, ending.failure().masked(secrets));
    }
    try {
      if (exitCode != RunResult.REFUSED) {
        recorder.begin(Map.of());
        warnOfUnused(recorder.scope, mocks, known);
      }
    } catch (Refusal e) {
      return new RunResult("", Outcome.failed(e, null, ""), steps, RunResult.REFUSED, null);
    }
    recorder.end(outcome, exitCode);
    return new RunResult(
        recorder.begun() ? recorder.id : "", outcome, steps, exitCode, recorder.faulty);
  }

  private static void warnOfUnused(RunScope scope, Mocks mocks, Set<String> steps) {
    mocks
        .unused()
        .forEach(
            (id, place) -> {
              if (!steps.contains(id)) {
                scope.warn(
                    place + ": " + Refusal.unknown("no step used the mock", id, steps).message());
              }
            });
  }

  private static Outcome failed(Outcome was, RunFailure failure) {
    return new Outcome(
        Status.FAILED, was.output(), was.outputId(), was.text(), failure, was.fields());
  }
}
