package dev.flowsight.runner.zenflow;

import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.Section;
import dev.flowsight.typecheck.zenflow.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** A step that runs once for each item of a list. */
final class ForEach {
  private static final int MOST_AT_ONCE = 100;

  private final StepWork work;
  private final Step step;
  private final Section loop;

  ForEach(StepWork work) {
    this.work = work;
    this.step = work.step();
    this.loop = step.loop().orElseThrow();
  }

  Output run(RunScope scope) {
    List<?> items = items();
    int wanted = loop.whole("maxConcurrency", 0);
    wanted = Math.min(wanted > 0 ? wanted : items.size(), items.size());
    if (wanted > MOST_AT_ONCE) {
      scope.note("forEach runs " + MOST_AT_ONCE + " items at once, not " + wanted);
    }
    Map<Integer, String> contents = new ConcurrentHashMap<>();
    List<StepResult> failed = new ArrayList<>();
    Schedule schedule = new Schedule(work.beside(scope), Math.min(wanted, MOST_AT_ONCE));
    schedule.onEnd(
        result -> {
          if (!result.completed()) {
            failed.add(result);
            schedule.cancelQueued("another item failed");
          }
        });
    for (int i = 0; i < items.size(); i++) {
      Frame.Item item = new Frame.Item(items.get(i), i);
      var policy = StepWork.policy(idOf(i), work.frame(), step).partOfParent();
      schedule.start(
          policy,
          inner -> {
            Output output = runItem(inner, item);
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
    return Output.of(contents.getOrDefault(items.size() - 1, ""), Map.of("iterations", iterations));
  }

  private String idOf(int index) {
    return step.id() + "[" + index + "]";
  }

  private List<?> items() {
    if (PlainValues.of(loop.value("forEach").orElseThrow()) instanceof List<?> listed) {
      return listed;
    }
    Variables variables = new Variables(work.frame(), work.inputs());
    new TreeMap<>(work.inputs())
        .values().stream().filter(Output::completed).forEach(variables::about);
    return variables.evaluate(loop, "forEach", 0, List.class);
  }

  private Output runItem(RunScope scope, Frame.Item item) throws Exception {
    if (step.innerSteps().isEmpty()) {
      return work.askInLoop(scope, "", item);
    }
    return StepGraph.ofLoop(work.frame().inLoop(item), step, item.section() + "\n")
        .run(scope.prefixed(scope.stepId() + "."))
        .last();
  }
}
