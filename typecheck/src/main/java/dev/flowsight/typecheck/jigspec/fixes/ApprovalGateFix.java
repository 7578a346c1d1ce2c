package dev.flowsight.typecheck.jigspec.fixes;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Optional;

/** Makes a step run only if an approval was given. */
public final class ApprovalGateFix {
  private ApprovalGateFix() {}

  /** The key that does so, on one line. */
  public static String gateOn(String approval) {
    return "when: {file: \"{{ " + approval + "['approved.txt'] }}\", value: \"true\"}";
  }

  /** Nothing if the step has a gate already, or its action is written elsewhere. */
  public static Optional<Fix> of(String text, JigSpecStep step, String approval) {
    Entry action = step.actionEntry();
    if (action == null
        || step.when() != null
        || !step.node().span().contains(action.span())
        || !Templates.isName(approval)) {
      return Optional.empty();
    }
    int start = action.key().span().start();
    int column = start - text.lastIndexOf('\n', start) - 1;
    String gap =
        step.node() instanceof Mapping map && map.flow() ? ", " : "\n" + " ".repeat(column);
    String title = "Run " + Spelling.quote(step.name()) + " only if it is approved";
    return Optional.of(Fix.replace(title, Span.at(start), gateOn(approval) + gap, false));
  }
}
