package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.ComponentInfo;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.expressions.CheckedValue;
import dev.flowsight.typecheck.stepflow.expressions.ValueCheck;
import dev.flowsight.typecheck.stepflow.expressions.ValuePlace;
import dev.flowsight.typecheck.stepflow.fixes.DocsSpellingFixes;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.IgnoredFlowKeyRule;
import dev.flowsight.typecheck.stepflow.rules.IntegerLostOnStoreRule;
import dev.flowsight.typecheck.stepflow.rules.UnevaluatedReferenceRule;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a step's {@code onError}, and adds its default to the step's type. */
record ErrorPolicyCheck(
    FlowScope scope, ValuePlace place, ErrorPolicy policy, ComponentInfo component) {
  CheckedCall check(FlowSchema.Plain schema, CheckedCall call) {
    FileContext file = scope.file();
    Entry entry = policy.entry();
    if (entry == null) {
      return call;
    }
    Node written = entry.value();
    Node action = policy.writtenAction().orElse(null);
    boolean told =
        action instanceof Scalar word && reportForeignAction(word, policy.hasUpstreamKey());
    new StructureCheck(
            file.lower(),
            new IgnoredFlowKeyRule(scope, written).decoding(),
            (value, expected, owner) ->
                expected.is(StepflowRole.VALUE) || (told && value == action))
        .checkInside(written, file.keys().onError(), entry.key().span());
    if (policy.hasUpstreamKey()) {
      new IgnoredFlowKeyRule(scope, written)
          .hintDocumented(file.keys().onError(), file.upstreamKeys().onError());
    }
    if (policy.action() != ErrorPolicy.Action.FAIL
        && !policy.catchesAll()
        && !component.answersFailure()) {
      file.lower()
          .add(
              Finding.hint(
                  Code.INERT_KEY,
                  entry.nameSpan(),
                  "before 0.9 a built-in's error ends the run, whatever \"onError\" says"));
    }
    IntegerLostOnStoreRule.checkRetries(file, policy);
    Entry fallback = policy.value();
    if (policy.action() != ErrorPolicy.Action.USE_DEFAULT) {
      // A misspelt action has a finding of its own.
      boolean known = List.of("fail", "skip", "retry", "terminate").contains(policy.actionWord());
      if (fallback != null && known && !told) {
        file.lower()
            .add(
                Finding.warning(
                    Code.INERT_KEY,
                    fallback.nameSpan(),
                    Spelling.quote(fallback.name()) + " counts only with \"action: useDefault\""));
      }
      return call;
    }
    return fallback == null ? orDefault(call, Type.NULL) : checkDefault(fallback, schema, call);
  }

  private static CheckedCall orDefault(CheckedCall call, Type type) {
    ResultType result = call.result();
    return call.withResult(
        new ResultType(
            Type.union(List.of(result.type(), type)),
            result.certain() && (call.valuesAreCertain() || type == Type.NULL),
            result.stored(),
            result.flow(),
            null));
  }

  private CheckedCall checkDefault(Entry entry, FlowSchema.Plain schema, CheckedCall call) {
    FileContext file = scope.file();
    Node value = entry.value();
    boolean bound = policy.defaultMustFit();
    Severity severity = bound ? Severity.ERROR : Severity.WARNING;
    boolean constant = !policy.evaluated() || file.grammar().references(value).isEmpty();
    if (constant && file.grammar().form(value) == ExpressionForm.DATA) {
      new PlainDataCheck(file.lower(), file.grammar())
          .validate(value, SerdeYaml.of(value), schema, severity, entry.key().span());
    }
    CheckedValue checked = null;
    if (policy.evaluated()) {
      checked =
          ValueCheck.check(scope, value, Type.UNKNOWN, entry.key().span(), place.asErrorDefault());
    } else {
      UnevaluatedReferenceRule.check(file, value, entry.name());
    }
    Type type = checked != null ? checked.type() : PlainValues.typeOf(SerdeYaml.of(value));
    if (bound && (schema.schema() == null || !constant) && component.builtin() != Builtin.NOOP) {
      Assignability.mismatch(type, call.result().type())
          .ifPresent(
              why ->
                  file.lower()
                      .add(
                          Finding.error(
                              Code.TYPE_MISMATCH,
                              entry.nameSpan(),
                              "this does not fit the step's output: " + why)));
    }
    CheckedCall both = orDefault(checked != null ? call.withValue(checked) : call, type);
    return both.withResult(both.result().withFallback(constantFallback(value)));
  }

  /** Null if it is never used, or has a finding of its own, or if every path into it gives null. */
  private @Nullable Found constantFallback(Node written) {
    Object value = SerdeYaml.of(written);
    boolean used =
        component.builtin() != Builtin.NOOP && (policy.catchesAll() || component.answersFailure());
    return used
            && value != null
            && !policy.defaultMustFit()
            && scope.grammar().form(written) == ExpressionForm.DATA
            && scope.grammar().references(written).isEmpty()
        ? new Found(value)
        : null;
  }

  /** Reports an action that belongs to the docs or to another generation; true if it is one. */
  private boolean reportForeignAction(Scalar action, boolean underUpstreamKey) {
    FileContext file = scope.file();
    Grammar grammar = file.grammar();
    Span span = action.textSpan();
    String real = DocsSpellingFixes.upstreamWord(action.text()).orElse(null);
    if (action.text().equals("retry") && !grammar.isNew()) {
      file.lower()
          .add(Finding.warning(Code.INERT_KEY, span, "before 0.9 \"retry\" acts as \"fail\""));
    }
    boolean gone = action.text().equals("skip") && grammar.isNew();
    if ((real == null && !gone) || !underUpstreamKey) {
      return false;
    }
    String message =
        gone
            ? "since 0.9 there is no action \"skip\""
            : "the action " + Spelling.quote(action.text()) + " exists only in the published docs";
    String other = real == null ? "useDefault" : real;
    Finding finding =
        grammar.documented()
            ? DocsOnly.accepted(span, message)
            : Finding.error(Code.INVALID_VALUE, span, message);
    file.lower()
        .add(
            finding
                .withHelp(
                    gone ? "with \"useDefault\" the steps that read it run, and get null" : "")
                .withFix(Fix.replace("Change to " + Spelling.quote(other), span, other, !gone)));
    return !grammar.documented();
  }
}
