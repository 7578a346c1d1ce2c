package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Types;
import java.util.Optional;

/** A template whose first segment is another language's habit, or nearly a namespace. */
public final class MistakenRootRule {
  private MistakenRootRule() {}

  /** Whether it has reported the unknown first segment. */
  public static boolean report(FileContext file, Scalar scalar, Template template) {
    Lowering lower = file.lower();
    String root = template.name(0);
    Span span = scalar.spanOf(template.path().get(0).nameSpan());
    Finding finding =
        Finding.error(
            Code.UNKNOWN_STEP, span, "no step or namespace is named " + Spelling.quote(root));
    if ((root.equals("steps") || root.equals("step")) && template.path().size() > 1) {
      Span both = scalar.spanOf(template.path().get(0).span().to(template.path().get(1).span()));
      boolean exists =
          file.roots().step(template.name(1)).isPresent() && Templates.isName(template.name(1));
      finding = finding.withHelp("a template names a step with no prefix: {{ NAME.text }}");
      lower.add(
          exists
              ? finding.withFix(Fix.replace("Remove the prefix", both, template.name(1), true))
              : finding);
      return true;
    } else if (Types.fields(file.roots().typeOf(TemplateNamespace.INPUT)).containsKey(root)) {
      lower.add(
          finding.withFix(
              Fix.replace(
                  "Change to \"input." + root + "\"",
                  span,
                  "input." + root,
                  template.path().size() == 1)));
      return true;
    }
    Optional<Spelling.Guess> guess = Spelling.closest(root, TemplateNamespace.words());
    if (guess.isPresent()) {
      lower.add(finding.suggesting(guess.get()));
    }
    return guess.isPresent();
  }
}
