package dev.flowsight.runner.goflow.values;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import java.util.Map;
import java.util.Optional;

/**
 * Fills in goflow's two templates.
 *
 * @param outputs of the steps that have ended; empty text for one that was skipped or failed
 */
public record PromptFiller(
    Map<String, String> inputs,
    Map<String, String> outputs,
    OutputTruncation truncation,
    boolean documented) {
  /** Steps go first and inputs over the result, so an input named in an output is filled in too. */
  public String fill(String text) {
    String withSteps =
        Templates.fill(
            text,
            template ->
                stepOf(template).map(id -> truncation.apply(known(outputs, "step", id, ""))));
    return Templates.fill(
        withSteps,
        template ->
            inputOf(template)
                .map(name -> known(inputs, "input", name, "; add --input " + name + "=VALUE")));
  }

  /** For text in which only the published docs promise templates. */
  public String fillIfDocumented(String text) {
    return documented ? fill(text) : text;
  }

  private static Optional<String> stepOf(Template template) {
    return Optional.ofNullable(GoflowTemplates.stepIn(template));
  }

  private static Optional<String> inputOf(Template template) {
    return Optional.ofNullable(GoflowTemplates.inputIn(template));
  }

  private static String known(Map<String, String> values, String kind, String name, String cure) {
    String value = values.get(name);
    if (value == null) {
      throw new RunFailure("template references unknown " + kind + " \"" + name + "\"" + cure);
    }
    return value;
  }
}
