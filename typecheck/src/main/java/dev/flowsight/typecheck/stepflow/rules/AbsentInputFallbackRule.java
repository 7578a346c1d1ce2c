package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;

/** An item of {@code $coalesce} that reads an input which may be absent, and is never null. */
public final class AbsentInputFallbackRule {
  private AbsentInputFallbackRule() {}

  public static void check(FlowScope scope, Node item) {
    Grammar grammar = scope.grammar();
    if (grammar.form(item) != ExpressionForm.INPUT) {
      return;
    }
    FlowReference ref = FlowReference.read(item, ExpressionForm.INPUT, grammar);
    Field field =
        ref.moves().size() == 1 && ref.moves().get(0) instanceof JsonPath.Key key
            ? Types.fields(scope.input()).get(key.name())
            : null;
    if (field != null
        && !field.required()
        && !Types.isVague(field.type())
        && !Types.alternatives(field.type()).contains(Type.NULL)
        && !(grammar.documented() && (field.defaultText() != null || ref.onSkip().useDefault()))) {
      scope
          .lower()
          .add(
              Finding.warning(
                      Code.INEFFECTIVE_VALUE,
                      ref.nameSpan(),
                      "without "
                          + Spelling.quote(field.name())
                          + " in the input this fails, since $coalesce passes over null only")
                  .withHelp("write { $if: { $input: x }, then: { $input: x }, else: DEFAULT }"));
    }
  }
}
