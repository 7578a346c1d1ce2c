package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.InputReads;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    Span place = first != null ? first.nameSpan() : strayInput(scope.grammar(), flow);
    if (place != null) {
      scope
          .lower()
          .add(
              Finding.of(
                      refused ? Severity.ERROR : Severity.WARNING,
                      Code.UNEVALUATED_REFERENCE,
                      place,
                      "this flow is not under \"$literal\", so its references are read by the flow around it")
                  .withLabel(StructureCheck.head(flow), "the nested flow starts here")
                  .withFix(scope.file().docsFixes().literal(flow, refused)));
    }
    return refused;
  }

  /**
   * The first read of the input. Steps and variables of the outer flow can only be meant as such,
   * and so can the input where the flow's own references are each under {@code $literal}.
   */
  private static @Nullable Span strayInput(Grammar grammar, Node flow) {
    List<FlowReference> reads = InputReads.all(new Workflow(flow, grammar));
    return reads.isEmpty() || escapesReference(grammar, flow)
        ? null
        : reads.get(0).opener().nameSpan();
  }

  private static boolean escapesReference(Grammar grammar, Node node) {
    if (grammar.form(node) == ExpressionForm.LITERAL) {
      return !grammar
          .references(new FlowExpression(node, ExpressionForm.LITERAL).operand())
          .isEmpty();
    }
    for (Node part : FlowExpression.partsOf(node)) {
      if (escapesReference(grammar, part)) {
        return true;
      }
    }
    return false;
  }
}
