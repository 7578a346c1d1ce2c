package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A reference whose keys, source, name or path are not written as its form needs. */
public record MalformedReferenceRule(FlowScope scope, FlowReference ref) {
  public void check() {
    if (ref.form() != ExpressionForm.FROM) {
      checkCurrentForm();
    } else if (ref.isOutdatedIn(scope.grammar())) {
      reportOutdatedFrom();
    } else if (ref.hasSourceKnownIn(scope.grammar())) {
      checkFrom();
    } else {
      reportUnknownSource();
    }
  }

  /** {@code $step}, {@code $input} and {@code $variable}. */
  private void checkCurrentForm() {
    checkKeys(null);
    checkName();
    checkPath();
  }

  private void checkFrom() {
    checkKeys(null);
    Entry word = ref.workflowKey().orElse(null);
    if (word != null && word.value() instanceof Scalar scalar && scalar.isNull()) {
      scope
          .lower()
          .add(
              Finding.error(
                  Code.MISSING_KEY, word.nameSpan(), "\"workflow\" needs the value \"input\""));
    }
    checkName();
    checkPath();
  }

  private void reportOutdatedFrom() {
    scope
        .file()
        .add(
            Finding.error(
                    Code.OLD_SYNTAX,
                    ref.opener().nameSpan(),
                    "\"$from\" cannot be mixed with the syntax of 0.9 and later")
                .withHelp("write $step, $input or $variable"),
            scope.file().migration().reference(ref.node()));
  }

  private void reportUnknownSource() {
    Node source = ref.opener().value();
    // Its keys are still walked under the cursor, so that they can be completed.
    checkKeys(scope.lower().cursor().isOn(source.span()) ? null : source);
    if (source.broken()) {
      return;
    }
    Optional<Spelling.Guess> guess =
        ref.source() == FlowReference.Source.MALFORMED && source.entries().size() == 1
            ? Spelling.closest(source.entries().get(0).name(), List.of("step", "workflow"))
            : Optional.empty();
    scope
        .lower()
        .add(guess.isPresent() ? misspelt(source.entries().get(0), guess.get()) : unknown(source));
  }

  private Finding unknown(Node source) {
    Span span =
        source instanceof Scalar scalar && scalar.isAbsent()
            ? ref.opener().nameSpan()
            : StructureCheck.head(source);
    String help =
        switch (ref.source()) {
          case ENVIRONMENT ->
              "only the published docs have environments; flowsight accepts them with --as-documented";
          case VARIABLE -> "variables came with 0.8, where a flow has the \"schema\" key";
          default -> "";
        };
    return Finding.error(
            Code.INVALID_VALUE, span, "\"$from\" takes { step: ID } or { workflow: input }")
        .withHelp(help);
  }

  private static Finding misspelt(Entry source, Spelling.Guess guess) {
    return Finding.error(
            Code.UNKNOWN_KEY,
            source.nameSpan(),
            "unknown key " + Spelling.quote(source.name()) + " in $from")
        .suggesting(guess);
  }

  /** {@code reported} is a value that has a finding of its own. */
  private void checkKeys(@Nullable Node reported) {
    FileContext file = scope.file();
    Type.Struct keys = file.keys().expressions().of(ref.form());
    IgnoredFlowKeyRule ignored = new IgnoredFlowKeyRule(scope, ref.node());
    new StructureCheck(
            scope.lower(),
            ignored.decoding(),
            (value, type, at) ->
                type.is(StepflowRole.VALUE) || type.is(StepflowRole.PATH) || value == reported)
        .checkInside(ref.node(), keys, ref.opener().nameSpan());
    if (file.grammar().documented()) {
      ignored.hintDocumented(keys, file.upstreamKeys().expressions().forms().get(ref.form()));
    }
  }

  private void checkName() {
    Node name = ref.writtenName().orElse(null);
    if (name instanceof Scalar scalar && scalar.text().isEmpty()) {
      Entry opener = ref.opener();
      scope
          .lower()
          .add(
              Finding.error(
                  Code.MISSING_KEY,
                  opener.nameSpan(),
                  Spelling.quote(opener.name()) + " needs a name"));
    } else if (name != null && !ref.hasTextName()) {
      Finding finding = LiteralCheck.mismatch(name, Type.text(), Severity.ERROR);
      scope
          .lower()
          .add(
              name instanceof Scalar scalar && !scalar.isNull()
                  ? finding.withFix(quoted(scalar, scalar.text(), true))
                  : finding);
    }
  }

  private void checkPath() {
    if (ref.hasTextPath()) {
      return;
    }
    Node path = ref.writtenPath().orElseThrow();
    Finding finding = LiteralCheck.mismatch(path, Type.text(), Severity.ERROR);
    if (path instanceof Scalar scalar) {
      String text =
          SerdeYaml.scalar(scalar) instanceof Long ? "$[" + scalar.text() + "]" : scalar.text();
      finding = finding.withFix(quoted(scalar, text, false));
    }
    scope.lower().add(finding);
  }

  private static Fix quoted(Scalar written, String text, boolean certain) {
    return Fix.replace("Change to \"" + text + "\"", written.span(), "\"" + text + "\"", certain);
  }
}
