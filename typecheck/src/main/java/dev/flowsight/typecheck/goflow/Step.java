package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.values.Durations;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step as goflow reads it.
 *
 * @param timeout null for no limit, as goflow takes anything but a positive duration
 * @param interactive its own choice, or else the workflow's
 */
public record Step(
    Node node,
    String id,
    String agent,
    String prompt,
    List<String> dependsOn,
    @Nullable Condition condition,
    String model,
    @Nullable Duration timeout,
    int retryCount,
    boolean interactive,
    List<String> extraDirs) {

  /** The first operator that is not empty decides. {@code notEquals} counts only as documented. */
  public record Condition(
      String step, String contains, String notContains, String equalTo, String notEquals) {}

  static Step read(Node node, boolean interactive) {
    Node test = Fields.given(node, "condition").orElse(null);
    return new Step(
        node,
        Fields.text(node, "id"),
        Fields.text(node, "agent"),
        Fields.text(node, "prompt"),
        Fields.texts(node, "depends_on"),
        test == null
            ? null
            : new Condition(
                Fields.text(test, "step"),
                Fields.text(test, "contains"),
                Fields.text(test, "not_contains"),
                Fields.text(test, "equals"),
                Fields.text(test, "not_equals")),
        Fields.text(node, "model"),
        limit(Fields.text(node, "timeout")),
        Math.max(0, Fields.integer(node, "retry_count")),
        Fields.flag(node, "interactive", interactive),
        Fields.texts(node, "extra_dirs"));
  }

  static @Nullable Duration limit(String timeout) {
    Duration limit = Durations.parse(timeout).orElse(Duration.ZERO);
    return limit.isNegative() || limit.isZero() ? null : limit;
  }

  /** The step whose output a template stands for; null if goflow would not fill it with one. */
  public static @Nullable String outputIn(Template template) {
    return template.isTight()
            && template.path().size() == 3
            && template.name(0).equals("steps")
            && template.name(2).equals("output")
        ? template.name(1)
        : null;
  }

  /** The input that a template stands for; null if goflow would not fill it with one. */
  public static @Nullable String inputIn(Template template) {
    return template.isTight() && template.path().size() == 2 && template.name(0).equals("inputs")
        ? template.name(1)
        : null;
  }
}
