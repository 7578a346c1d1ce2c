package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.expressions.CelFieldCheck;
import dev.flowsight.typecheck.zenflow.expressions.CelScope;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step's {@code loop}, with the steps inside it. */
public final class LoopSectionCheck {
  private final Lowering lower;
  private final FileContext outline;
  private final String scope;
  private final ZenflowStep step;
  private final Section loop;
  private final CelScope cel;

  LoopSectionCheck(
      Lowering lower, FileContext outline, String scope, ZenflowStep step, CelScope cel) {
    this.lower = lower;
    this.outline = outline;
    this.scope = scope;
    this.step = step;
    this.loop = step.loop().orElseThrow();
    this.cel = cel;
  }

  /** The type of the items of a list that is written out; unknown for CEL. */
  public static Type listedItems(ZenflowStep step) {
    return step.loop().orElseThrow().value("forEach").orElse(null) instanceof Sequence list
            && PlainValues.typeOf(PlainValues.of(list)) instanceof Type.ListOf type
        ? type.items()
        : Type.UNKNOWN;
  }

  void lower() {
    Type item = step.isForEach() ? forEach() : null;
    if (item == null) {
      repeat();
    }
    List<ZenflowStep> inner = step.innerSteps();
    if (inner.isEmpty()) {
      return;
    }
    StepCheck.ignored(
        lower,
        step.keys(),
        Severity.WARNING,
        "beside \"loop.steps\": only the inner steps run",
        "agent",
        "instructions",
        "contextFiles",
        "model");
    if (loop.value("steps").orElseThrow().broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope, loop.node().span()));
    }
    for (ZenflowStep each : inner) {
      new StepCheck(lower, outline, scope, "", each, item).lower();
    }
    ZenflowStep first = inner.get(0);
    if (!first.include().isEmpty()) {
      lower.add(
          Finding.error(
                  Code.INVALID_INCLUDE,
                  first.keys().entry("include").orElseThrow().nameSpan(),
                  "a loop's first step cannot be an include")
              .withHelp(
                  "zenflow gives that step instructions, which an include may not have: list another"
                      + " step first"));
    }
  }

  private Type forEach() {
    StepCheck.ignored(lower, loop, Severity.HINT, "with \"forEach\"", "outputMode");
    Entry entry = loop.entry("forEach").orElseThrow();
    if (loop.duration("delay").isPresent()) {
      lower.add(
          Finding.error(
                  Code.CONFLICTING_KEYS,
                  loop.entry("delay").orElseThrow().nameSpan(),
                  "\"delay\" cannot be used together with \"forEach\"")
              .withLabel(entry.nameSpan(), "given here"));
    }
    if (!(entry.value() instanceof Scalar scalar)) {
      return listedItems(step);
    }
    if (PlainValues.scalar(scalar) instanceof String) {
      return CelFieldCheck.checkForEach(lower, cel, scalar, loop.node());
    }
    if (!loop.json()) {
      lower.add(LiteralCheck.mismatch(scalar, ZenflowKeys.FOR_EACH, Severity.ERROR));
    }
    return Type.UNKNOWN;
  }

  private void repeat() {
    StepCheck.ignored(lower, loop, Severity.HINT, "without \"forEach\"", "maxConcurrency");
    Optional<Entry> judge = loop.written("untilAgent");
    if (judge.isPresent()
        && judge.get().value() instanceof Scalar name
        && (!name.isNull() || name.isAbsent())) {
      StepCheck.agent(lower, name);
      String why = outline.role(name.text()).whyNoJudge();
      if (!why.isEmpty()) {
        String message = Spelling.quote(name.text()) + " cannot judge a loop: " + why;
        lower.add(Finding.error(Code.INVALID_JUDGE, name.textSpan(), message));
      }
    }
    Optional<Entry> until = loop.written("until");
    if (until.isPresent() && until.get().value() instanceof Scalar test) {
      Cel root = CelFieldCheck.checkCondition(lower, cel, CelScope.Place.UNTIL, test, loop.node());
      int rounds = loop.whole("maxIterations", 0);
      if (root != null && rounds > 0 && !canBeTrue(root, rounds - 1)) {
        boolean judged = !loop.text("untilAgent").isEmpty();
        lower.add(
            Finding.of(
                    judged ? Severity.WARNING : Severity.ERROR,
                    Code.CONSTANT_TEST,
                    test.textSpan(),
                    "this is never true"
                        + (judged ? "" : ", so the loop runs out of rounds and the step fails"))
                .withHelp("\"iteration\" counts from 0 to " + (rounds - 1) + " here"));
      }
    }
    if (lower.asDocumented() && (loop.has("untilAgent") || loop.has("steps"))) {
      lower.add(
          Finding.hint(
              Code.AS_DOCUMENTED,
              step.keys().entry("loop").orElseThrow().nameSpan(),
              "zenflow itself gives the next round "
                  + (loop.has("steps") ? "nothing from this one" : "no feedback from the judge")));
    }
  }

  /** False only if comparing {@code iteration} with constants rules it out. */
  private static boolean canBeTrue(Cel test, long last) {
    if (!(test.bare() instanceof Cel.Binary binary)) {
      return !(test.bare() instanceof Cel.Literal literal && literal.value().equals(false));
    }
    Long right = bound(binary.left(), binary.right());
    Long left = bound(binary.right(), binary.left());
    return switch (binary.operator()) {
      case "&&" -> canBeTrue(binary.left(), last) && canBeTrue(binary.right(), last);
      case "||" -> canBeTrue(binary.left(), last) || canBeTrue(binary.right(), last);
      case ">" -> (right == null || right < last) && (left == null || left > 0);
      case ">=" -> (right == null || right <= last) && (left == null || left >= 0);
      case "<" -> (left == null || left < last) && (right == null || right > 0);
      case "<=" -> (left == null || left <= last) && (right == null || right >= 0);
      case "==" -> {
        Long wanted = right != null ? right : left;
        yield wanted == null || (wanted >= 0 && wanted <= last);
      }
      default -> true;
    };
  }

  private static @Nullable Long bound(Cel counter, Cel constant) {
    return counter.bare() instanceof Cel.Name name
            && name.name().equals("iteration")
            && constant.bare() instanceof Cel.Literal literal
            && literal.value() instanceof Long value
        ? value
        : null;
  }
}
