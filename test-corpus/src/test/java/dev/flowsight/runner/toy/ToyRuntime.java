package dev.flowsight.runner.toy;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.typecheck.toy.syntax.ToyStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs the toy language: the result is the steps' words, in the order in which they were said. */
public final class ToyRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return "toy";
  }

  @Override
  public List<Flag> flags() {
    return List.of(Flag.toggle("--shout", "Say every word in capitals."));
  }

  @Override
  public Outcome run(Run run) {
    boolean shouts = run.options().flags().has("--shout");
    var schedule = new Schedule(run.scope(), 1);
    List<String> said = new ArrayList<>();
    schedule.onEnd(result -> said.add(String.valueOf(result.valueOrThrow())));
    for (ToyStep step : ToyStep.allIn(run.analysis().document().root())) {
      String word = shouts ? step.says().toUpperCase(Locale.ROOT) : step.says();
      schedule.when(
          step.after().stream().map(Scalar::text).toList(),
          () -> schedule.start(StepSpec.named(step.id()), scope -> word));
    }
    schedule.run();
    return Outcome.completed(said, String.join(" ", said) + "\n");
  }
}
