package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.fixes.ApprovalGateFix;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.StepGate;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An approval whose answer nothing reads, so that a rejection stops nothing. */
public final class UnreadApprovalRule {
  private final Lowering lower;
  private final List<JigSpecStep> steps;
  private final Set<String> read = new HashSet<>();

  /** Whether a fault may hide the template that was meant to read an approval. */
  private final boolean faulty;

  /** {@code stated} is what the checks of all {@code steps} have stated. */
  public UnreadApprovalRule(FileContext file, List<JigSpecStep> steps, List<Fact> stated) {
    this.lower = file.lower();
    this.steps = steps;
    boolean anyFault = !lower.document().errors().isEmpty();
    for (Fact fact : stated) {
      if (fact instanceof Reference use && use.target().kind() == SymbolId.Kind.STEP) {
        read.add(use.target().name());
        anyFault |= use.ifMissing() != null && file.roots().step(use.target().name()).isEmpty();
      } else if (fact instanceof Finding finding) {
        anyFault |= finding.severity() == Severity.ERROR;
      }
    }
    this.faulty = anyFault;
  }

  /** {@code held} are the steps that wait for the approval only because they stand below it. */
  public void check(JigSpecStep approval, List<JigSpecStep> held) {
    String name = approval.name();
    if (faulty || read.contains(name) || isNamedWithoutTemplate(approval)) {
      return;
    }
    Finding finding =
        Finding.warning(
                Code.UNREAD_APPROVAL,
                approval.nameScalar().textSpan(),
                "nothing reads the answer of "
                    + Spelling.quote(name)
                    + ", so a rejection stops nothing")
            .withHelp(
                "give each step that needs the approval the key " + ApprovalGateFix.gateOn(name));
    Optional<Fix> fix =
        held.isEmpty() ? Optional.empty() : ApprovalGateFix.of(lower.document(), held.get(0), name);
    lower.add(fix.map(finding::withFix).orElse(finding));
  }

  /** A step whose keys are not published may read it in its own way; a bad gate has its finding. */
  private boolean isNamedWithoutTemplate(JigSpecStep approval) {
    for (JigSpecStep step : steps) {
      StepGate gate = step.when();
      Node reader =
          step.documentedAction() == null ? step.node() : gate == null ? null : gate.node();
      if (step.node() != approval.node()
          && reader != null
          && reader.span().of(lower.text()).contains(approval.name())) {
        return true;
      }
    }
    return false;
  }
}
