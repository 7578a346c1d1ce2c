package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the component at a path.
 *
 * @param enforced whether an input that does not fit makes the call fail
 * @param answersFailure whether it fails with a result, which is all that the old onError sees
 * @param declared where its schema is written
 */
public record ComponentInfo(
    Status status,
    @Nullable Builtin builtin,
    Type input,
    Type result,
    boolean enforced,
    boolean answersFailure,
    String help,
    @Nullable Place declared,
    @Nullable Fault fault) {
  public static final ComponentInfo UNKNOWN =
      new ComponentInfo(
          Status.UNKNOWN, null, Type.UNKNOWN, Type.UNKNOWN, false, true, "", null, null);

  static final ComponentInfo UNFETCHED =
      new ComponentInfo(
          Status.UNFETCHED, null, Type.UNKNOWN, Type.UNKNOWN, false, true, "", null, null);

  /** How much is known. */
  public enum Status {
    KNOWN,
    /** It is served by another process, whose schemas are not stored. */
    UNFETCHED,
    /** No config tells which plugin serves it. */
    UNKNOWN,
    /** No plugin serves it, and {@code fault} says why. */
    MISSING
  }

  /**
   * Why no plugin serves the path.
   *
   * @param near the paths that it might be meant as
   * @param byList whether only a plugin's stored list says so, which may be out of date
   */
  public record Fault(
      Severity severity, Code code, String message, List<String> near, boolean byList) {}

  static ComponentInfo missing(Fault fault) {
    return new ComponentInfo(
        Status.MISSING, null, Type.UNKNOWN, Type.UNKNOWN, false, true, "", null, fault);
  }
}
