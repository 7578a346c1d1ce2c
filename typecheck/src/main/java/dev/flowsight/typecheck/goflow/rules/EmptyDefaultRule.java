package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;

/** A read of an input whose default is empty, which goflow takes for no default. */
public final class EmptyDefaultRule {
  private EmptyDefaultRule() {}

  public static void check(FileContext file, String name, Span span) {
    if (file.inputs().hasEmptyDefault(name)) {
      file.lower()
          .add(
              Finding.warning(
                      Code.EMPTY_DEFAULT,
                      span,
                      "the default of "
                          + Spelling.quote(name)
                          + " is empty, which goflow takes for no default")
                  .withHelp(
                      "this step fails unless the input is given; give it a default such as \"none\", or remove the default"));
    }
  }
}
