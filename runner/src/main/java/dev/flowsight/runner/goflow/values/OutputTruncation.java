package dev.flowsight.runner.goflow.values;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import java.util.List;

/**
 * Shortens a step's output, as the published docs describe. They say that {@code config.truncate}
 * keeps the end, and that {@code output.truncate} keeps the start.
 */
public record OutputTruncation(String strategy, int limit, boolean keepsEnd) {
  private static final int CHARS_PER_TOKEN = 4;

  /** The first of these sections that has {@code truncate}; without the docs' reading, none. */
  public static OutputTruncation of(Run run, Workflow workflow, String... sections) {
    for (String section : run.analysis().asDocumented() ? sections : new String[0]) {
      Node owner = GoYamlFields.section(workflow.root(), section);
      if (owner.has("truncate")) {
        Node keys = GoYamlFields.section(owner, "truncate");
        return new OutputTruncation(
            GoYamlFields.text(keys, "strategy"),
            GoYamlFields.integer(keys, "limit"),
            section.equals("config"));
      }
    }
    return new OutputTruncation("", 0, false);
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
