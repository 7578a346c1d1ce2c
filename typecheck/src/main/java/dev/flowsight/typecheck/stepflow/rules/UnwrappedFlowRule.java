package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.HashSet;
import java.util.Set;

/** Without {@code $literal}, a nested flow's references are read by the flow around it. */
public final class UnwrappedFlowRule {
  private UnwrappedFlowRule() {}

  /** True if upstream refuses it, so that its references need no findings of their own. */
  public static boolean check(FlowScope scope, Node flow) {
    Set<String> own = new HashSet<>();
    for (StepflowStep step : new Workflow(flow, scope.grammar()).steps()) {
      own.add(step.id());
    }
    FlowReference first = null;
    boolean refused = false;
    for (FlowReference ref : scope.grammar().references(flow)) {
      if (!refused && ref.source() == FlowReference.Source.STEP && own.contains(ref.name())) {
        refused = scope.step("", ref.name()).position() == FlowScope.Position.ELSEWHERE;
        first = refused || first == null ? ref : first;
      }
    }
    if (first != null) {
      scope
          .lower()
          .add(
              Finding.of(
                      refused ? Severity.ERROR : Severity.WARNING,
                      Code.UNEVALUATED_REFERENCE,
                      first.nameSpan(),
                      "this flow is not under \"$literal\", so its references are read by the flow around it")
                  .withLabel(StructureCheck.head(flow), "the nested flow starts here")
                  .withFix(scope.file().docsFixes().literal(flow, refused)));
    }
    return refused;
  }
}
