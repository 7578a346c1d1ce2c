package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandField;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;

/** An input field whose type the docs do not show. */
public final class UnknownInputTypeRule {
  private UnknownInputTypeRule() {}

  public static void check(Lowering lower, ShorthandField field) {
    Scalar type = field.typeName();
    if (type != null && !JigSpecKeys.TYPE_NAMES.contains(type.text())) {
      lower.add(
          Finding.hint(
                  Code.INVALID_VALUE,
                  type.textSpan(),
                  "the docs show no type "
                      + Spelling.quote(type.text())
                      + ", so this field is not checked")
              .suggesting(type.text(), JigSpecKeys.TYPE_NAMES));
    }
  }
}
