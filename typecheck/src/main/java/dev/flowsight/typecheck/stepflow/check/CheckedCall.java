package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.expressions.CheckedValue;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A step's result, with what the values that it is called with revealed.
 *
 * @param valuesAreCertain whether every run has the types that those values read
 * @param imported the file that they import
 */
record CheckedCall(ResultType result, boolean valuesAreCertain, @Nullable Path imported) {
  static CheckedCall of(ResultType result, CheckedValue input) {
    return new CheckedCall(result, input.certain(), input.imported());
  }

  static CheckedCall withoutInput(ResultType result) {
    return new CheckedCall(result, true, null);
  }

  CheckedCall withResult(ResultType other) {
    return new CheckedCall(other, valuesAreCertain, imported);
  }

  CheckedCall withValue(CheckedValue value) {
    return new CheckedCall(
        result,
        valuesAreCertain && value.certain(),
        value.imported() != null ? value.imported() : imported);
  }
}
