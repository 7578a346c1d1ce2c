package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.expressions.CelFieldCheck;
import dev.flowsight.typecheck.zenflow.expressions.CelScope;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.rules.ChangedItemRule;
import dev.flowsight.typecheck.zenflow.rules.ImpossibleUntilRule;
import dev.flowsight.typecheck.zenflow.rules.IneffectiveKeyRule;
import dev.flowsight.typecheck.zenflow.rules.UnfitJudgeRule;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step's {@code loop}, with the steps inside it. */
final class LoopSectionCheck {
  private final Lowering lower;
  private final CelScope cel;
  private final ZenflowStep step;
  private final LoopSection loop;

  LoopSectionCheck(Lowering lower, CelScope cel) {
    this.lower = lower;
    this.cel = cel;
    this.step = cel.step();
    this.loop = step.loop().orElseThrow();
  }

  void check() {
    if (step.isForEach()) {
      checkBody(checkForEach());
    } else {
      checkRepeat();
      checkBody(null);
    }
  }

  /** Returns the type of the items. */
  private Type checkForEach() {
    IneffectiveKeyRule.check(lower, Severity.HINT, "with \"forEach\"", loop.outputModeKey());
    SectionKey forEach = loop.forEachKey();
    if (loop.delay().isPresent()) {
      lower.add(
          Finding.error(
                  Code.CONFLICTING_KEYS,
                  loop.delayKey().nameSpan(),
                  "\"delay\" cannot be used together with \"forEach\"")
              .withLabel(forEach.nameSpan(), "given here"));
    }
    if (!(forEach.value() instanceof Scalar scalar)) {
      ChangedItemRule.check(lower, loop);
      return ResultTypes.listedItems(loop);
    }
    if (PlainValues.scalar(scalar) instanceof String) {
      return CelFieldCheck.checkForEach(lower, cel, scalar, loop.node());
    }
    if (!loop.isJson()) {
      lower.add(LiteralCheck.mismatch(scalar, ZenflowKeys.FOR_EACH, Severity.ERROR));
    }
    return Type.UNKNOWN;
  }

  private void checkRepeat() {
    IneffectiveKeyRule.check(lower, Severity.HINT, "without \"forEach\"", loop.maxConcurrencyKey());
    if (loop.untilAgentKey().valueOrBlank() instanceof Scalar judge) {
      StepCheck.referToAgent(lower, judge);
      UnfitJudgeRule.check(lower, judge, cel.context().agent(judge.text()));
    }
    Optional<Entry> until = loop.untilKey().written();
    if (until.isPresent() && until.get().value() instanceof Scalar written) {
      Cel test =
          CelFieldCheck.checkCondition(lower, cel, CelScope.Place.UNTIL, written, loop.node());
      if (test != null) {
        ImpossibleUntilRule.check(lower, loop, written, test);
      }
    }
    boolean hasBody = loop.stepsKey().isGiven();
    if (lower.asDocumented() && (loop.untilAgentKey().isGiven() || hasBody)) {
      lower.add(
          DocsOnly.accepted(
              step.loopKey().nameSpan(),
              "zenflow itself gives the next round "
                  + (hasBody ? "nothing from this one" : "no feedback from the judge")));
    }
  }

  /** {@code item} is the type of a forEach loop's items; null in a repeated step. */
  private void checkBody(@Nullable Type item) {
    List<ZenflowStep> body = step.innerSteps();
    if (body.isEmpty()) {
      return;
    }
    IneffectiveKeyRule.check(
        lower,
        Severity.WARNING,
        "beside \"loop.steps\": only the inner steps run",
        step.agentKey(),
        step.instructionsKey(),
        step.contextFilesKey(),
        step.modelKey());
    if (loop.stepsKey().isBroken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, cel.loopScope(), loop.node().span()));
    }
    for (ZenflowStep inner : body) {
      new StepCheck(lower, cel.inLoop(inner, item)).check();
    }
    ZenflowStep first = body.get(0);
    if (!first.include().isEmpty()) {
      lower.add(
          Finding.error(
                  Code.INVALID_INCLUDE,
                  first.includeKey().nameSpan(),
                  "a loop's first step cannot be an include")
              .withHelp(
                  "zenflow gives that step instructions, which an include may not have: list another"
                      + " step first"));
    }
  }
}
