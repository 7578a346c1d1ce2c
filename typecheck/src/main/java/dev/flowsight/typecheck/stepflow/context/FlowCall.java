package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.types.Type;

/**
 * How a flow comes to run.
 *
 * @param input the type of what it is given; unknown if the call does not tell
 * @param certain whether every run gives that type
 * @param keysAreWritten whether the call spells out the input's own keys, whatever they hold
 * @param faults how bad it is when the flow fails
 * @param validated whether upstream checks the flow's references before it runs
 */
public record FlowCall(
    Type input, boolean certain, boolean keysAreWritten, Severity faults, boolean validated) {
  public static final FlowCall OUTER =
      new FlowCall(Type.UNKNOWN, true, false, Severity.ERROR, true);

  public FlowCall withoutInput() {
    return new FlowCall(Type.UNKNOWN, true, false, faults, validated);
  }

  /** How bad it is when every run reads a path of this length, and it finds nothing. */
  public Severity missing(int length) {
    return certain || (keysAreWritten && length == 1) ? faults : Severity.WARNING;
  }
}
