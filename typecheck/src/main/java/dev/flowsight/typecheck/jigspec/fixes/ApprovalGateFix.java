package dev.flowsight.typecheck.jigspec.fixes;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import java.util.List;
import java.util.Optional;

/** Makes a step run only if an approval was given. */
public final class ApprovalGateFix {
  private ApprovalGateFix() {}

  /** The key that does so, on one line. */
  public static String gateOn(String approval) {
    return "when: {file: \"{{ " + approval + "['approved.txt'] }}\", value: \"true\"}";
  }

  /** Nothing if the step has a gate already, or its action is written elsewhere. */
  public static Optional<Fix> of(Document document, JigSpecStep step, String approval) {
    Entry action = step.actionEntry();
    if (action == null
        || step.when() != null
        || !step.node().span().contains(action.span())
        || !Templates.isName(approval)) {
      return Optional.empty();
    }
    Edit gate = new MappingEdits(document).insertBefore(step.node(), action, gateOn(approval));
    String title = "Run " + Spelling.quote(step.name()) + " only if it is approved";
    return Optional.of(new Fix(title, List.of(gate), false));
  }
}
