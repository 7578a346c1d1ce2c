package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** An inline default of a variable that always has a value without it. */
public final class UnreachableDefaultRule {
  private UnreachableDefaultRule() {}

  public static void check(FileContext file, FlowReference ref, Field field) {
    Entry inline =
        file.grammar().isNew() && ref.moves().isEmpty() ? ref.inlineDefault().orElse(null) : null;
    if (inline != null
        && (field.defaultText() != null || (!field.required() && hasZero(field.type())))) {
      file.lower()
          .add(
              Finding.hint(
                  Code.INERT_KEY,
                  inline.nameSpan(),
                  "this default is never used: "
                      + (field.defaultText() != null
                          ? "the schema's comes first"
                          : "an optional variable that is not given is \"\", 0 or false")));
    }
  }

  private static boolean hasZero(Type type) {
    return type instanceof Type.Text
        || type instanceof Type.Int
        || type instanceof Type.Real
        || type == Type.BOOL;
  }
}
