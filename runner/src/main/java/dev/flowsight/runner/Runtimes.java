package dev.flowsight.runner;

import dev.flowsight.typecheck.dialects.Registry;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The languages that can run. */
public final class Runtimes {
  private static final List<DialectRuntime> ALL =
      Registry.load(
          DialectRuntime.class,
          "dev.flowsight.runner.arcaflow.ArcaflowRuntime",
          "dev.flowsight.runner.stepflow.StepflowRuntime",
          "dev.flowsight.runner.zenflow.ZenflowRuntime",
          "dev.flowsight.runner.goflow.GoflowRuntime",
          "dev.flowsight.runner.jigspec.JigSpecRuntime");

  private Runtimes() {}

  public static List<DialectRuntime> all() {
    return ALL;
  }

  public static Optional<DialectRuntime> of(String dialect) {
    return all().stream().filter(runtime -> runtime.dialect().equals(dialect)).findFirst();
  }

  /** What the first language that has it offers. */
  public static <T> T first(Function<DialectRuntime, Optional<T>> offer) {
    return ALL.stream().map(offer).flatMap(Optional::stream).findFirst().orElseThrow();
  }
}
