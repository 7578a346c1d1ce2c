package dev.flowsight.runner.ai.tools;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that a model can call.
 *
 * @param schema the JSON Schema of the arguments
 */
public record Tool(
    String name, String description, Map<String, ?> schema, Reach reach, Action action) {

  /** What a call touches, which decides who permits it and what a resumed run does with it. */
  public enum Reach {
    /** Files, commands and servers. It needs permission; a resumed run reuses the result. */
    OUTSIDE,
    /** A person, or the run's own files. No permission; a resumed run reuses the result. */
    RECORDED,
    /** Only the state of this process. No permission; a resumed run calls it again. */
    INNER
  }

  /** Does the work. An {@link IOException}'s message goes back to the model as a tool error. */
  public interface Action {
    ToolResult call(Map<String, @Nullable Object> arguments)
        throws IOException, InterruptedException;
  }

  public static Tool inner(String name, String description, Map<String, ?> schema, Action action) {
    return new Tool(name, description, schema, Reach.INNER, action);
  }

  /** A required text argument. */
  public static String text(Map<String, @Nullable Object> arguments, String name)
      throws IOException {
    if (arguments.get(name) instanceof String text) {
      return text;
    }
    throw new IOException("the argument \"" + name + "\" is required and must be a string");
  }
}
