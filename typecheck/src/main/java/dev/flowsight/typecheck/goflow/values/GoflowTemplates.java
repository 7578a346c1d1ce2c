package dev.flowsight.typecheck.goflow.values;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.typecheck.names.Naming;
import org.jspecify.annotations.Nullable;

/** The two templates that goflow fills: {@code {{inputs.NAME}}} and {@code {{steps.ID.output}}}. */
public final class GoflowTemplates {
  public static final Naming NAMING =
      new Naming(
          "[a-zA-Z0-9_-]+",
          "hold only ASCII letters, digits, \"_\" and \"-\", as a template needs");

  private GoflowTemplates() {}

  /** The step whose output a template stands for; null if goflow would not fill it with one. */
  public static @Nullable String stepIn(Template template) {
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

  public static boolean isWellFormed(Template template) {
    return inputIn(template) != null || stepIn(template) != null;
  }

  /** Whether a text holds one of the two. */
  public static boolean occurIn(String text) {
    for (Template template : Templates.scan(text)) {
      if (isWellFormed(template)) {
        return true;
      }
    }
    return false;
  }
}
