package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** A step that runs once for each item of a list. */
final class ForEachLoopRun {
  private static final int MOST_AT_ONCE = 100;

  private final StepRun stepRun;
  private final ZenflowStep step;
  private final LoopSection loop;

  ForEachLoopRun(StepRun stepRun) {
    this.stepRun = stepRun;
    this.step = stepRun.step();
    this.loop = step.loop().orElseThrow();
  }

  StepProduct run(RunScope scope) {
    List<?> items = items();
    int wanted = loop.maxConcurrency().orElse(0);
    wanted = Math.min(wanted > 0 ? wanted : items.size(), items.size());
    if (wanted > MOST_AT_ONCE) {
      scope.note("forEach runs " + MOST_AT_ONCE + " items at once, not " + wanted);
    }
    Map<Integer, String> contents = new ConcurrentHashMap<>();
    List<StepResult> failed = new ArrayList<>();
    Schedule schedule = new Schedule(stepRun.siblingScope(scope), Math.min(wanted, MOST_AT_ONCE));
    schedule.onEnd(
        result -> {
          if (!result.completed()) {
            failed.add(result);
            schedule.cancelQueued("another item failed");
          }
        });
    for (int i = 0; i < items.size(); i++) {
      StepFrame.Item item = new StepFrame.Item(items.get(i), i);
      StepSpec spec = StepRun.spec(idOf(i), stepRun.frame(), step).partOfParent();
      schedule.start(
          spec,
          inner -> {
            StepProduct output = runItem(inner, item);
            contents.put(item.index(), output.content());
            return output.toValue();
          });
    }
    schedule.run();
    if (!failed.isEmpty()) {
      failed.get(0).valueOrThrow();
    }
    List<Object> iterations = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      iterations.add(
          Json.object(
              "id",
              idOf(i),
              "index",
              (long) i,
              "item",
              items.get(i),
              "content",
              contents.get(i),
              "status",
              "completed"));
    }
    return StepProduct.of(
        contents.getOrDefault(items.size() - 1, ""), Map.of("iterations", iterations));
  }

  private String idOf(int index) {
    return step.id() + "[" + index + "]";
  }

  private List<?> items() {
    Optional<List<?>> listed = loop.listedItems();
    if (listed.isPresent()) {
      return listed.get();
    }
    CelBindings variables = new CelBindings(stepRun.frame(), stepRun.inputs());
    new TreeMap<>(stepRun.inputs())
        .values().stream().filter(StepProduct::completed).forEach(variables::withOutput);
    return variables.evaluate(loop.forEachKey(), 0, List.class);
  }

  private StepProduct runItem(RunScope scope, StepFrame.Item item) throws Exception {
    if (step.innerSteps().isEmpty()) {
      return stepRun.askInLoop(scope, "", item);
    }
    return StepListRun.ofLoop(stepRun.frame().inLoop(item), step, item.section() + "\n")
        .run(scope.prefixed(scope.stepId() + "."))
        .last();
  }
}
