package dev.flowsight.runner;

import dev.flowsight.typecheck.model.Finding;
import java.nio.file.Path;

/** Gives the value of one expression, outside any run. */
public interface ExpressionEvaluator {
  /** A value, or why there is none. */
  sealed interface Result {}

  /** A plain value. */
  record Evaluated(Object value) implements Result {}

  /**
   * A fault at its place in the expression's text.
   *
   * @param lacksData whether the expression reads a name that the data does not have
   */
  record Failed(Finding finding, boolean lacksData) implements Result {}

  /** Relative paths in the expression start at {@code directory}. */
  Result evaluate(String expression, Object data, boolean asDocumented, Path directory);
}
