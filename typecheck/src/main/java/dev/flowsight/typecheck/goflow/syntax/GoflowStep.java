package dev.flowsight.typecheck.goflow.syntax;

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
public record GoflowStep(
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

  static GoflowStep read(Node node, boolean interactive) {
    Node test = GoYamlFields.given(node, "condition").orElse(null);
    return new GoflowStep(
        node,
        GoYamlFields.text(node, "id"),
        GoYamlFields.text(node, "agent"),
        GoYamlFields.text(node, "prompt"),
        GoYamlFields.texts(node, "depends_on"),
        test == null
            ? null
            : new Condition(
                GoYamlFields.text(test, "step"),
                GoYamlFields.text(test, "contains"),
                GoYamlFields.text(test, "not_contains"),
                GoYamlFields.text(test, "equals"),
                GoYamlFields.text(test, "not_equals")),
        GoYamlFields.text(node, "model"),
        limit(GoYamlFields.text(node, "timeout")),
        Math.max(0, GoYamlFields.integer(node, "retry_count")),
        GoYamlFields.flag(node, "interactive", interactive),
        GoYamlFields.texts(node, "extra_dirs"));
  }

  public static @Nullable Duration limit(String timeout) {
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
