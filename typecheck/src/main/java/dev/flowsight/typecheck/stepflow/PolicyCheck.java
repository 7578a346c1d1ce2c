package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.fixes.Ports;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.keys.Slots;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;

/** Checks a step's {@code onError}, and adds its default to the step's type. */
record PolicyCheck(FlowScope scope, Node step, ErrorPolicy policy, Component component) {
  Result check(ValueCheck values, Declared.Plain schema, Result result) {
    FileContext file = scope.file;
    Entry entry = ErrorPolicy.entry(step, file.grammar()).orElse(null);
    if (entry == null) {
      return result;
    }
    Node written = entry.value();
    Node action = written.get("action").orElse(null);
    boolean told = action instanceof Scalar word && explain(word, entry.name().equals("onError"));
    new StructureCheck(
            file.lower(),
            scope.reading(written),
            (value, expected, owner) -> expected == Slots.VALUE || (told && value == action))
        .checkInside(written, file.keys().onError(), entry.key().span());
    if (entry.name().equals("onError")) {
      new IgnoredKeys(scope, written)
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
    Entry fallback = policy.value();
    if (policy.action() != ErrorPolicy.Action.USE_DEFAULT) {
      // A misspelt action has a finding of its own.
      boolean known =
          List.of("fail", "skip", "retry", "terminate").contains(written.text("action").orElse(""));
      if (fallback != null && known && !told) {
        file.lower()
            .add(
                Finding.warning(
                    Code.INERT_KEY,
                    fallback.nameSpan(),
                    Spelling.quote(fallback.name()) + " counts only with \"action: useDefault\""));
      }
      return result;
    }
    Type type = fallback == null ? Type.NULL : fallback(values, fallback, schema, result.type());
    return new Result(
        Type.union(List.of(result.type(), type)),
        result.certain() && values.isCertain() || type == Type.NULL && result.certain(),
        result.stored(),
        result.flow());
  }

  private Type fallback(ValueCheck values, Entry entry, Declared.Plain schema, Type result) {
    FileContext file = scope.file;
    Node value = entry.value();
    boolean bound = entry.name().equals("default_output");
    Severity severity = bound ? Severity.ERROR : Severity.WARNING;
    boolean constant = !policy.evaluated() || file.grammar().references(value).isEmpty();
    if (constant && file.grammar().form(value) == Form.DATA) {
      new DataCheck(file.lower(), file.grammar())
          .validate(value, PlainValues.of(value), schema, severity, entry.key().span());
    }
    if (!policy.evaluated()) {
      values.unevaluated(value, entry.name());
    }
    Type type =
        policy.evaluated()
            ? values.lenient(value, entry.key().span())
            : PlainValues.typeOf(PlainValues.of(value));
    if (bound && (schema.schema() == null || !constant) && component.builtin() != Builtin.NOOP) {
      Assignability.mismatch(type, result)
          .ifPresent(
              why ->
                  file.lower()
                      .add(
                          Finding.error(
                              Code.TYPE_MISMATCH,
                              entry.nameSpan(),
                              "this does not fit the step's output: " + why)));
    }
    return type;
  }

  /** Reports an action that belongs to the docs or to another generation; true if it is one. */
  private boolean explain(Scalar action, boolean underUpstreamKey) {
    FileContext file = scope.file;
    Grammar grammar = file.grammar();
    Span span = action.textSpan();
    String real = Ports.upstreamWord(action.text()).orElse(null);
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
            ? FileContext.documentedOnly(span, message)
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
