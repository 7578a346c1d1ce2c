package dev.flowsight.runner.goflow.values;

import dev.flowsight.typecheck.goflow.syntax.TruncateSettings;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import java.util.List;

/**
 * Shortens a step's output, as the published docs describe. They say that {@code config.truncate}
 * keeps the end, and that {@code output.truncate} keeps the start.
 */
public record OutputTruncation(String strategy, int limit, boolean keepsEnd) {
  private static final int CHARS_PER_TOKEN = 4;
  private static final OutputTruncation NONE = new OutputTruncation("", 0, false);

  /**
   * For an output that goes into a prompt: {@code config.truncate}, or else {@code
   * output.truncate}.
   */
  public static OutputTruncation inPrompts(Workflow workflow, boolean asDocumented) {
    TruncateSettings own = workflow.config().truncate();
    return own != null && asDocumented
        ? new OutputTruncation(own.strategy(), own.limit(), true)
        : inReport(workflow, asDocumented);
  }

  public static OutputTruncation inReport(Workflow workflow, boolean asDocumented) {
    TruncateSettings own = workflow.output().truncate();
    return own != null && asDocumented
        ? new OutputTruncation(own.strategy(), own.limit(), false)
        : NONE;
  }

  public String apply(String text) {
    if (limit <= 0) {
      return text;
    }
    return switch (strategy) {
      case "chars" -> chars(text, limit);
      case "tokens" -> chars(text, (long) limit * CHARS_PER_TOKEN);
      case "lines" -> lines(text);
      default -> text;
    };
  }

  private String chars(String text, long most) {
    int total = text.codePointCount(0, text.length());
    if (total <= most) {
      return text;
    }
    int cut = text.offsetByCodePoints(0, (int) (keepsEnd ? total - most : most));
    return marked(keepsEnd ? text.substring(cut) : text.substring(0, cut), total, "chars", most);
  }

  private String lines(String text) {
    List<String> lines = List.of(text.split("\n", -1));
    if (lines.size() <= limit) {
      return text;
    }
    int from = keepsEnd ? lines.size() - limit : 0;
    String kept = String.join("\n", lines.subList(from, from + limit));
    return marked(kept, lines.size(), "lines", limit);
  }

  private String marked(String kept, int total, String unit, long shown) {
    String note = "... [truncated: " + total + " " + unit + " total, showing ";
    return keepsEnd
        ? note + "last " + shown + "]\n\n" + kept
        : kept + "\n\n" + note + "first " + shown + "]";
  }
}
