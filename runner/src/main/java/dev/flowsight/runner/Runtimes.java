package dev.flowsight.runner;

import dev.flowsight.runner.arcaflow.ArcaflowRuntime;
import dev.flowsight.runner.goflow.GoflowRuntime;
import dev.flowsight.runner.jigspec.JigSpecRuntime;
import dev.flowsight.runner.stepflow.StepflowRuntime;
import dev.flowsight.runner.zenflow.ZenflowRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The languages that can run. */
public final class Runtimes {
  private Runtimes() {}

  public static List<DialectRuntime> all() {
    List<DialectRuntime> all = new ArrayList<>();
    all.add(new ArcaflowRuntime());

    all.add(new StepflowRuntime());

    all.add(new ZenflowRuntime());

    // goflow and jigspec
    all.add(new GoflowRuntime());
    all.add(new JigSpecRuntime());

    return all;
  }

  public static Optional<DialectRuntime> of(String dialect) {
    return all().stream().filter(runtime -> runtime.dialect().equals(dialect)).findFirst();
  }
}
