package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.Objects;

/** An inline default of a variable that always has a value without it. */
public final class UnreachableDefaultRule {
  private UnreachableDefaultRule() {}

  /** It is harmless if both values are the same. */
  public static void check(FlowScope scope, FlowReference ref, Field field) {
    Entry inline =
        scope.grammar().isNew() && ref.moves().isEmpty() ? ref.inlineDefault().orElse(null) : null;
    Found first = inline == null ? null : scope.variableDefault(ref.name()).orElse(null);
    if (inline == null || first == null) {
      return;
    }
    boolean declared = field.defaultText() != null;
    scope
        .lower()
        .add(
            Finding.of(
                    Objects.equals(first.value(), SerdeYaml.of(inline.value()))
                        ? Severity.HINT
                        : Severity.WARNING,
                    Code.INERT_KEY,
                    inline.nameSpan(),
                    "this default is never used: "
                        + (declared
                            ? "the schema's comes first"
                            : "when it is not given, "
                                + Spelling.quote(ref.name())
                                + " is "
                                + SerdeJson.write(first.value())))
                .withHelp(
                    declared
                        ? ""
                        : "put the default in the variable's schema, or list the variable under \"required\""));
  }
}
