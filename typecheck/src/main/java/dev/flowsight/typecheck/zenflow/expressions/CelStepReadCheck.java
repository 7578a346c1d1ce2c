package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.fixes.DependsOnFix;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code steps.ID}: whether that step exists, and whether this place can see it. */
final class CelStepReadCheck {
  private final CelText text;
  private final Lowering lower;
  private final CelScope scope;
  private final CelScope.Place place;
  private final FileContext context;
  private final Set<String> reported = new HashSet<>();

  CelStepReadCheck(CelText text, CelScope scope, CelScope.Place place) {
    this.text = text;
    this.lower = text.lower();
    this.scope = scope;
    this.place = place;
    this.context = scope.context();
  }

  boolean exists(String id) {
    return context.mayHaveStep(scope.scopeOf(place, id), id);
  }

  /** The steps that this place can see. */
  List<Candidate> candidates() {
    List<Candidate> all = new ArrayList<>();
    Set<String> ids = new LinkedHashSet<>();
    if (place == CelScope.Place.UNTIL) {
      scope.step().innerSteps().forEach(inner -> ids.add(inner.id()));
    }
    for (String id : context.ids(scope.scope())) {
      if (scope.sees(place, id) && !id.equals(scope.step().id())) {
        ids.add(id);
      }
    }
    ids.remove("");
    for (String id : ids) {
      Type result = context.result(scope.scopeOf(place, id), id);
      all.add(Candidate.of(Candidate.Kind.STEP, id, ResultTypes.step(result), ""));
    }
    return all;
  }

  /** The step's type. {@code severity} is that of a missing key here; null to say nothing. */
  Type read(String id, Span span, boolean afterDot, @Nullable Severity severity) {
    String list = scope.scopeOf(place, id);
    if (list.equals(scope.scope())
        && !lower.cursor().isOn(span)
        && scope.inheritedSteps(place).contains(id)) {
      return Type.UNKNOWN;
    }
    if (place == CelScope.Place.UNTIL && !context.mayHaveStep(list, id)) {
      // A misspelt name is looked for where the nearest one is.
      List<String> inner = scope.step().innerSteps().stream().map(ZenflowStep::id).toList();
      list = Spelling.closest(id, inner).isPresent() ? scope.loopScope() : list;
    }
    SymbolId target = lower.id(SymbolId.Kind.STEP, list, id);
    lower.add(
        new Reference(
            target,
            span,
            id.isEmpty() ? null : severity,
            afterDot ? NameStyle.AFTER_DOT.naming() : null));
    if (lower.cursor().isOn(span)) {
      List<Candidate> visible = candidates();
      visible.removeIf(step -> afterDot && !NameStyle.AFTER_DOT.allows(step.label()));
      lower.cursor().restrict(span, name -> false);
      lower.cursor().offer(span, () -> visible);
    }
    if (!context.mayHaveStep(list, id)) {
      return Type.UNKNOWN;
    }
    Type.Struct type = ResultTypes.step(context.result(list, id));
    if (!list.equals(scope.scope())) {
      return type;
    }
    if (scope.dependencies().contains(id)) {
      boolean decides = place == CelScope.Place.CONDITION;
      SymbolId self = target.named(scope.step().id());
      lower.add(
          Edge.of(target, self, decides ? Edge.Kind.CONDITION : Edge.Kind.DATA, span)
              .carrying("steps." + id, type)
              .withoutWaiting());
    } else if (!scope.sees(place, id)) {
      if (severity != null
          && !scope.step().isDamaged()
          && context.ids(scope.scope()).contains(id)
          && !context.isIntended(scope.scope(), scope.dependencies(), id)
          && reported.add(id)) {
        text.report(notVisible(id, span, severity));
      }
      return type.with(Field.required("status", Type.text(), "How the step ended."));
    }
    return type;
  }

  /** A key of {@code innerSteps} names two steps: the include step, and one in its file. */
  void referToIncluded(SymbolId inner, Span nameSpan, String key) {
    int dot = key.length() - inner.name().length() - 1;
    if (nameSpan.length() == key.length()) {
      String outer = key.substring(0, dot);
      SymbolId step = lower.id(SymbolId.Kind.STEP, scope.scopeOf(place, outer), outer);
      Span first = new Span(nameSpan.start(), nameSpan.start() + dot);
      Span second = new Span(first.end() + 1, nameSpan.end());
      lower.add(new Reference(step, text.inFile(first), null, null));
      lower.add(new Reference(inner, text.inFile(second), null, null));
      lower.cursor().restrict(text.inFile(nameSpan), name -> false);
    }
  }

  private Finding notVisible(String id, Span span, Severity severity) {
    String name = Spelling.quote(id);
    String self = scope.step().id();
    if (id.equals(self)) {
      return Finding.of(
              severity, Code.MISSING_DEPENDENCY, span, "a step is not in its own \"steps\"")
          .withHelp(
              place == CelScope.Place.UNTIL
                  ? "this round's output is plain \"content\" and \"result\""
                  : "");
    }
    if (context.isAncestor(scope.scope(), self, id)) {
      return Finding.of(
          severity,
          Code.MISSING_DEPENDENCY,
          span,
          name + " runs after this step, so it is never in \"steps\" here");
    }
    String message =
        place == CelScope.Place.CONDITION
            ? "this step does not wait for " + name + ", and is skipped if that has not finished"
            : place.phrase
                + " sees only the steps in this step's own \"dependsOn\", and "
                + name
                + " is not there";
    Finding finding = Finding.of(severity, Code.MISSING_DEPENDENCY, span, message);
    Fix fix = DependsOnFix.adding(lower.text(), scope.step(), id);
    return fix == null ? finding : finding.withFix(fix);
  }
}
