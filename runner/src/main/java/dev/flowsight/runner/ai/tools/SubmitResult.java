package dev.flowsight.runner.ai.tools;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tool through which a model hands in a structured result. A valid call ends the talk, and of
 * several in one reply the first counts.
 */
public final class SubmitResult {
  public static final String NAME = "submit_result";

  private final Tool tool;
  private volatile @Nullable Map<String, @Nullable Object> value;

  /**
   * @param check says what is wrong with the arguments, which the model is told so it can try again
   */
  public SubmitResult(
      Map<String, ?> schema, Function<Map<String, @Nullable Object>, Optional<String>> check) {
    tool =
        Tool.inner(
            NAME,
            "Hand in the final, structured result of the task. Call it once, when you are done.",
            schema,
            arguments -> {
              Optional<String> problem = check.apply(arguments);
              if (problem.isPresent()) {
                return ToolResult.error("the result does not fit its schema: " + problem.get());
              }
              if (value == null) {
                value = arguments;
              }
              return ToolResult.last("ok");
            });
  }

  public Tool tool() {
    return tool;
  }

  public Optional<Map<String, @Nullable Object>> value() {
    return Optional.ofNullable(value);
  }
}
