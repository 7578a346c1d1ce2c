package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.context.IncludedWorkflows;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.context.StepScopes;
import dev.flowsight.typecheck.zenflow.expressions.CelFieldCheck;
import dev.flowsight.typecheck.zenflow.expressions.CelScope;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import dev.flowsight.typecheck.zenflow.rules.DisallowedNameRule;
import dev.flowsight.typecheck.zenflow.rules.IneffectiveKeyRule;
import dev.flowsight.typecheck.zenflow.rules.InertModelRule;
import dev.flowsight.typecheck.zenflow.rules.InvisibleIdCharacterRule;
import dev.flowsight.typecheck.zenflow.rules.OverlongTextRule;
import dev.flowsight.typecheck.zenflow.rules.UnreadableContextFileRule;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One step, at the top level or inside a loop. */
final class StepCheck {
  private final Lowering lower;
  private final CelScope cel;
  private final FileContext context;
  private final String scope;
  private final ZenflowStep step;
  private final boolean inLoop;

  StepCheck(Lowering lower, CelScope cel) {
    this.lower = lower;
    this.cel = cel;
    this.context = cel.context();
    this.scope = cel.scope();
    this.step = cel.step();
    this.inLoop = !scope.equals(StepScopes.TOP);
  }

  /** Returns how many levels of includes lie below the step. */
  int check() {
    checkKeys();
    if (step.agentKey().valueOrBlank() instanceof Scalar agent) {
      referToAgent(lower, agent);
    }
    checkDependencies();
    checkInstructions();
    UnreadableContextFileRule.check(lower, context, step, inLoop);
    InertModelRule.check(lower, step.modelKey());
    if (step.conditionKey().valueOrBlank() instanceof Scalar condition) {
      CelFieldCheck.checkCondition(lower, cel, CelScope.Place.CONDITION, condition, step.node());
    }
    ToolStepCheck.check(lower, cel);
    Analysis included = null;
    if (step.includeKey().valueOrBlank() instanceof Scalar include) {
      included = new IncludeStepCheck(lower, context).check(include, inLoop);
      IneffectiveKeyRule.check(lower, Severity.HINT, "on an include step", step.maxRetriesKey());
    }
    declare(included);
    if (!inLoop && step.loop().isPresent()) {
      new LoopSectionCheck(lower, cel).check();
    }
    return IncludedWorkflows.levels(included);
  }

  private void checkKeys() {
    StructureCheck.Hook checkedLater =
        (value, expected, owner) ->
            value instanceof Scalar scalar
                ? expected.is(ZenflowRole.FOR_EACH) && PlainValues.scalar(scalar) instanceof String
                : expected.is(ZenflowRole.INNER_STEP);
    new StructureCheck(lower, new ZenflowDecoding(step.isJson()), checkedLater)
        .checkRoot(step.node(), inLoop ? ZenflowKeys.INNER_STEP : ZenflowKeys.STEP);
  }

  static void referToAgent(Lowering lower, Scalar name) {
    lower.add(
        Reference.to(lower.id(SymbolId.Kind.AGENT, "", name.text()), name.textSpan())
            .whenMissing(name.text().isEmpty() || name.broken() ? null : Severity.ERROR));
  }

  private void checkDependencies() {
    for (Scalar name : step.intendedDependencies()) {
      SymbolId target = self().named(name.text());
      Span span = name.textSpan();
      boolean given = !name.isNull() && !name.broken();
      lower.add(Reference.to(target, span).whenMissing(given ? Severity.ERROR : null));
      // A dependency's content goes into the prompt, which a tool step does not have.
      lower.add(
          step.tool().isEmpty()
              ? Edge.of(target, self(), Edge.Kind.DATA, span).carrying("content", Type.text())
              : Edge.of(target, self(), Edge.Kind.ORDER, span));
      if (lower.cursor().isOn(span)) {
        List<String> listed = step.intendedDependencyIds();
        listed.remove(name.text());
        lower.cursor().restrict(span, id -> !listed.contains(id));
      }
    }
  }

  private void checkInstructions() {
    SectionKey instructions = step.instructionsKey();
    if (!(instructions.value() instanceof Scalar text)) {
      return;
    }
    if (inLoop) {
      new PromptCheck(lower).checkInLoop(text, step.node());
    } else {
      new PromptCheck(lower).check(text);
      OverlongTextRule.check(
          lower, instructions, "move the text to a file, and write \"@path\" here");
    }
  }

  private void declare(@Nullable Analysis included) {
    if (!(step.idKey().value() instanceof Scalar id) || id.text().isEmpty()) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope, step.node().span()));
      return;
    }
    NameStyle style = inLoop ? NameStyle.INNER : NameStyle.STRICT;
    if (id.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope, id.span()));
    } else if (style.allows(step.id()) && !step.id().equals(id.text())) {
      InvisibleIdCharacterRule.check(lower, id, step.id());
    } else {
      DisallowedNameRule.check(lower, style, "a step's id", step.id(), id.textSpan());
    }
    Type result = context.result(scope, step.id());
    String task = step.instructions().strip();
    int shown = task.length() > 600 ? task.offsetByCodePoints(0, 280) : task.length();
    lower.add(
        Symbol.of(self(), id.textSpan(), step.node().span(), ResultTypes.step(result))
            .described(detail(), task.substring(0, shown) + (shown < task.length() ? "..." : ""))
            .withNaming(style.naming())
            .opening(included == null ? null : included.file()));
    if (!result.is(ZenflowRole.EMPTY_RESULT) && result != Type.UNKNOWN) {
      lower.add(new Inlay(id.span(), result));
    }
  }

  private String detail() {
    if (!step.include().isEmpty()) {
      return "include " + step.include();
    } else if (!step.tool().isEmpty()) {
      return "tool " + step.tool();
    }
    Optional<LoopSection> loop = step.loop();
    if (loop.isEmpty()) {
      return step.agent();
    }
    String kind =
        step.isForEach()
            ? "for each item"
            : "up to " + loop.get().maxIterationsKey().text() + " rounds";
    return step.agent().isEmpty() || !step.innerSteps().isEmpty()
        ? kind
        : step.agent() + ", " + kind;
  }

  private SymbolId self() {
    return lower.id(SymbolId.Kind.STEP, scope, step.id());
  }
}
