package dev.flowsight.runner.ai.tools;

/**
 * What a tool tells the model.
 *
 * @param ends whether the conversation is over once this batch of calls is done
 */
public record ToolResult(String text, boolean failed, boolean ends) {
  public static ToolResult ok(String text) {
    return new ToolResult(text, false, false);
  }

  public static ToolResult error(String text) {
    return new ToolResult(text, true, false);
  }

  public static ToolResult last(String text) {
    return new ToolResult(text, false, true);
  }
}
