package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/**
 * A key that one step reads from one mock, with the type that this step gives it.
 *
 * @param partial whether required fields may be left out, since the run fills them in
 */
public record MockKey(Field field, Misfit misfit, boolean partial) {
  /** A key whose value the run makes the best of. */
  public static MockKey of(Field field) {
    return new MockKey(field, Misfit.TOLERATED, false);
  }

  /** A key that holds a step's result. */
  public static MockKey result(Field field, Type type, Misfit misfit) {
    return new MockKey(field.withType(type), misfit, true);
  }
}
