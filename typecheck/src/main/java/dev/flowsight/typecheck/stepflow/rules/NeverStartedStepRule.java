package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * A step that only another step's result leads to, through {@code $if} or {@code $coalesce}. 0.13
 * decides which steps to start before any has run, and does not come back to it.
 */
public final class NeverStartedStepRule {
  private final Grammar grammar;
  private final Set<String> early = new HashSet<>();
  private final Map<String, FlowReference> late = new LinkedHashMap<>();

  private NeverStartedStepRule(Grammar grammar) {
    this.grammar = grammar;
  }

  public static void check(FileContext file, Workflow flow) {
    NeverStartedStepRule rule = new NeverStartedStepRule(file.grammar());
    for (StepflowStep step : flow.steps()) {
      step.input().ifPresent(input -> rule.walk(input.value(), false));
      if (step.mustExecute()) {
        rule.early.add(step.id());
      }
    }
    flow.output().ifPresent(output -> rule.walk(output.value(), false));
    rule.late.keySet().removeAll(rule.early);
    for (FlowReference ref : rule.late.values()) {
      file.lower()
          .add(
              Finding.warning(
                      Code.ENGINE_DEFECT,
                      ref.nameSpan(),
                      "StepFlow 0.13 never starts "
                          + Spelling.quote(ref.name())
                          + ", because only another step's result leads to it")
                  .withHelp(
                      "give it \"mustExecute: true\", or choose by the flow's input; flowsight runs it either way"));
    }
  }

  private void walk(Node node, boolean chosenLate) {
    ExpressionForm form = grammar.form(node);
    if (form == ExpressionForm.STEP) {
      FlowReference ref = FlowReference.read(node, form, grammar);
      if (chosenLate) {
        late.putIfAbsent(ref.name(), ref);
      } else {
        early.add(ref.name());
      }
    } else if (form == ExpressionForm.COALESCE) {
      boolean after = chosenLate;
      for (Node item : new FlowExpression(node, form).operand().items()) {
        walk(item, after);
        after |= !grammar.stepsIn(item).isEmpty();
      }
    } else if (form != ExpressionForm.LITERAL) {
      boolean byStep =
          form == ExpressionForm.IF
              && !grammar.stepsIn(new FlowExpression(node, form).operand()).isEmpty();
      for (Entry entry : node.entries()) {
        walk(entry.value(), chosenLate || (byStep && !entry.name().equals(form.key())));
      }
      for (Node item : node.items()) {
        walk(item, chosenLate);
      }
    }
  }
}
