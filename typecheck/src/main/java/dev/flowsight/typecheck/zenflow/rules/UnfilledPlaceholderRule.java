package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.values.PromptText;

/** A placeholder in a prompt that looks like a template, though zenflow has none. */
public final class UnfilledPlaceholderRule {
  private UnfilledPlaceholderRule() {}

  /** Colours environment variables, and reports placeholders that nothing fills in. */
  public static void check(Lowering lower, Scalar scalar) {
    String text = scalar.text();
    for (PromptText.Variable variable : PromptText.variables(text)) {
      Span span = scalar.spanOf(variable.span());
      String name = variable.name();
      if (isLoopWord(name)) {
        report(
            lower, span, variable.span().of(text), " reads an environment variable, not the loop");
      } else if (!name.isEmpty()) {
        lower.add(new Token(span, Token.Kind.VARIABLE));
        lower
            .cursor()
            .describe(
                span,
                "environment variable " + name,
                "Filled in when the workflow loads; empty if it is not set. Write $$ for a plain $."
                    + " zenflow v0.1.5 sends it as it is.");
      }
    }
    for (int at = text.indexOf("${steps."); at >= 0; at = text.indexOf("${steps.", at + 1)) {
      Span span = new Span(at, Math.max(at + 8, text.indexOf('}', at) + 1));
      report(lower, scalar.spanOf(span), span.of(text), " is sent to the model as it is");
    }
    if (text.contains("{{")) {
      for (Template template : Templates.scan(text)) {
        if (template.isPath() && template.closed()) {
          Span span = template.span();
          report(lower, scalar.spanOf(span), span.of(text), " is sent to the model as it is");
        }
      }
    }
  }

  static boolean isLoopWord(String name) {
    return name.equals("item") || name.equals("index") || name.equals("iteration");
  }

  private static void report(Lowering lower, Span span, String written, String effect) {
    lower.add(
        Finding.warning(Code.LITERAL_TEMPLATE, span, Spelling.quote(written) + effect)
            .withHelp(
                "zenflow has no templates: it adds the output of \"dependsOn\" steps, and a loop's"
                    + " item, to the prompt by itself"));
  }
}
