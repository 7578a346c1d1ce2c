package dev.flowsight.typecheck.zenflow.values;

import java.util.List;

/** The variables that zenflow declares to CEL. */
public final class CelVariables {
  /** CEL has these in every place, whether or not they mean anything there. */
  public static final List<String> NAMES =
      List.of("steps", "content", "result", "status", "iteration", "item", "index");

  private CelVariables() {}
}
