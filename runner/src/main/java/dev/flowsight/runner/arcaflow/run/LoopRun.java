package dev.flowsight.runner.arcaflow.run;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The lifecycle of a foreach step. Every item runs, in order and up to {@code parallelism} at once.
 */
final class LoopRun extends StepRun {
  /** The steps of the items have limits of their own. */
  private static final Duration GRACE = Duration.ofDays(1);

  private final Plan body;
  private List<?> items = List.of();
  private long parallelism = 1;

  LoopRun(WorkflowRun workflow, Plan.Loop loop) {
    super(workflow, loop);
    this.body = loop.body();
  }

  @Override
  void begin() {
    deployed();
    super.begin();
  }

  @Override
  void received(String stage, Map<StageInput, Object> keys) {
    converted(keys, StageInput.ITEMS, Type.list(body.input()))
        .ifPresent(all -> items = (List<?>) all);
    converted(keys, StageInput.PARALLELISM, new Type.Int(1L, null, null))
        .ifPresent(most -> parallelism = (Long) most);
  }

  @Override
  void start(Map<StageInput, Object> keys) {
    workflow.schedule.start(spec().onCancel(StepSpec.OnCancel.ASK).grace(GRACE), this::work);
  }

  private Object work(RunScope scope) {
    Mock mock = scope.mock();
    if (mock.hasOutput() || mock.hasError()) {
      return requireNonNull(
          scope.play(
              mock,
              Type.struct("", Field.required("data", new Type.ListOf(Type.UNKNOWN, 0L, 0L), ""))));
    }
    Map<Long, Object> results = Collections.synchronizedMap(new TreeMap<>());
    Map<Long, RunFailure> failures = Collections.synchronizedMap(new TreeMap<>());
    var next = new AtomicInteger();
    Work lane =
        same -> {
          for (int i = next.getAndIncrement();
              i < items.size() && !scope.isCancelled();
              i = next.getAndIncrement()) {
            try (RunScope item = scope.nested(Integer.toString(i))) {
              // As in the engine, the id is dropped: an item's error output counts as its result.
              results.put(
                  (long) i,
                  new WorkflowRun(workflow.shared, body, items.get(i), item).run().data());
            } catch (RunFailure e) {
              failures.put((long) i, e);
            }
          }
          return null;
        };
    CompletableFuture<Void> lanes =
        CompletableFuture.allOf(
            IntStream.range(0, (int) Math.min(parallelism, items.size()))
                .mapToObj(i -> scope.background(lane))
                .toArray(CompletableFuture<?>[]::new));
    lanes.join();
    scope.check();
    if (!failures.isEmpty()) {
      throw failure(results, failures);
    }
    return Map.of("data", new ArrayList<>(results.values()));
  }

  private RunFailure failure(Map<Long, Object> results, Map<Long, RunFailure> failures) {
    var errors = new LinkedHashMap<Long, String>();
    for (Map.Entry<Long, RunFailure> item : failures.entrySet()) {
      if (item.getValue() instanceof Refusal) {
        return item.getValue();
      }
      errors.put(item.getKey(), item.getValue().message());
    }
    Map.Entry<Long, RunFailure> first = failures.entrySet().iterator().next();
    String count =
        failures.size() + " of " + items.size() + " items failed; item " + first.getKey() + ": ";
    return new RunFailure(
            count + NoOutputFailure.causeLines(first.getValue()).collect(Collectors.joining("\n")))
        .in(first.getValue().step())
        .at(first.getValue().place())
        .withData(Json.object("data", new LinkedHashMap<>(results), "errors", errors));
  }

  @Override
  void finished(StepResult result) {
    RunFailure failure = result.failure() == null ? cause(result.reason()) : result.failure();
    if (result.completed()) {
      giveResult("outputs", "success", result.value());
      end(cause("all its items succeeded"), "failed");
    } else if (failure instanceof Refusal) {
      workflow.end(failure);
    } else {
      Object nothing = Json.object("data", Map.of(), "errors", Map.of(0L, failure.message()));
      giveResult("failed", "error", Objects.requireNonNullElse(failure.data(), nothing));
      end(failure, "outputs");
    }
  }

  @Override
  String disabledMessage() {
    return "Step foreach " + step.id() + " disabled";
  }

  @Override
  Map<String, Object> closedInfo(boolean byStopIf) {
    return Map.of("close_requested", true);
  }
}
