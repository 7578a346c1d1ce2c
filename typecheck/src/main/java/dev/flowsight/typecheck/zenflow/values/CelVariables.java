package dev.flowsight.typecheck.zenflow.values;

import dev.flowsight.typecheck.cel.CelKind;
import java.util.List;
import java.util.Map;

/** The variables that zenflow declares to CEL. */
public final class CelVariables {
  /** CEL has these in every place, whether or not they mean anything there. */
  public static final List<String> NAMES =
      List.of("steps", "content", "result", "status", "iteration", "item", "index");

  /** All step data is {@code dyn} to the compiler. */
  public static final Map<String, CelKind> KINDS =
      Map.of(
          "steps", CelKind.map(CelKind.STRING, CelKind.DYN),
          "content", CelKind.STRING,
          "result", CelKind.DYN,
          "status", CelKind.STRING,
          "iteration", CelKind.INT,
          "item", CelKind.DYN,
          "index", CelKind.INT);

  private CelVariables() {}
}
