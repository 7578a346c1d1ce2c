package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.expressions.PromptCompletion;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.keys.GoflowRole;
import dev.flowsight.typecheck.goflow.rules.IgnoredOperatorRule;
import dev.flowsight.typecheck.goflow.rules.IgnoredTimeoutRule;
import dev.flowsight.typecheck.goflow.rules.MissingStepIdRule;
import dev.flowsight.typecheck.goflow.rules.UnawaitedOutputRule;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks one step. It runs as a cached unit, so it learns of other steps only from lookups. */
final class StepCheck implements StructureCheck.Hook {
  private final FileContext file;
  private final Lowering lower;
  private final GoflowStep step;
  private final String id;
  private final PromptTemplateCheck templates;

  StepCheck(FileContext file, GoflowStep step) {
    this.file = file;
    this.lower = file.lower();
    this.step = step;
    this.id = step.id();
    this.templates = new PromptTemplateCheck(file, step);
  }

  /** Returns the inputs that the step reads. */
  Set<String> run(boolean anotherLacksId) {
    new StructureCheck(lower, file.decoding(), this).checkRoot(step.node(), file.keys().step());
    declare(anotherLacksId);
    if (step.agentNode() instanceof Scalar agent) {
      new AgentUseCheck(file).check(agent);
    }
    StepCondition condition = step.condition();
    if (condition != null) {
      checkCondition(condition);
    }
    checkDependencies(condition == null ? "" : condition.step());
    return templates.readInputs();
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (value instanceof Scalar scalar) {
      if (expected.is(GoflowRole.PROMPT)) {
        templates.checkPrompt(scalar);
      } else if (expected.is(GoflowRole.TIMEOUT)) {
        IgnoredTimeoutRule.check(lower, scalar);
      } else if (expected instanceof Type.Text) {
        templates.checkOtherText(scalar, expected);
      }
    }
    return false;
  }

  private void declare(boolean anotherLacksId) {
    Node node = step.node();
    Scalar name = step.idScalar();
    if (name != null) {
      lower.add(
          Symbol.of(file.stepId(id), name.textSpan(), node.span(), GoflowKeys.OUTPUT_OF_STEP)
              .described(step.agent(), step.prompt().strip()));
    }
    Node written = step.idNode();
    boolean illShaped =
        !(node instanceof Mapping) || (written != null && !(written instanceof Scalar));
    if (name == null ? node.broken() || illShaped : name.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", StructureCheck.head(node)));
    } else if (name == null) {
      MissingStepIdRule.check(lower, step, anotherLacksId);
    }
  }

  private void checkCondition(StepCondition condition) {
    if (condition.stepNode() instanceof Scalar source) {
      Span span = source.textSpan();
      boolean named = !condition.step().isEmpty();
      lower.add(
          Reference.to(file.stepId(source.text()), span)
              .whenMissing(named ? Severity.ERROR : null));
      PromptCompletion.offerReadableSteps(file, step, span);
      if (named) {
        new UnawaitedOutputRule(file, step).checkCondition(source.text(), span);
      }
    }
    IgnoredOperatorRule.check(lower, condition);
  }

  /** Only these make a step wait; what it does with a dependency decides the edge's kind. */
  private void checkDependencies(String tested) {
    Node list = step.dependsOnNode();
    Set<String> seen = new HashSet<>();
    for (Node item : list == null ? List.<Node>of() : list.items()) {
      if (!(item instanceof Scalar need) || (need.isNull() && !need.isAbsent())) {
        continue;
      }
      SymbolId source = file.stepId(need.text());
      boolean quiet =
          need.isAbsent() || file.order().relation(need.text(), id) != LevelOrder.Relation.MISSING;
      lower.add(Reference.to(source, need.textSpan()).whenMissing(quiet ? null : Severity.ERROR));
      lower
          .cursor()
          .restrict(
              need.textSpan(),
              name -> name.equals(need.text()) || !step.dependsOn().contains(name));
      if (seen.add(need.text())) {
        boolean read = templates.readsOutputOf(need.text());
        Edge.Kind kind =
            need.text().equals(tested)
                ? Edge.Kind.CONDITION
                : read ? Edge.Kind.DATA : Edge.Kind.ORDER;
        Edge edge = Edge.of(source, file.stepId(id), kind, need.textSpan());
        lower.add(kind == Edge.Kind.ORDER ? edge : edge.carrying("output", Type.text()));
      }
    }
  }
}
