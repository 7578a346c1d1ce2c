package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;

/** A step reads one that stands further down the file, which only the newer docs allow. */
public final class StepBelowReaderRule {
  private StepBelowReaderRule() {}

  public static void check(FileContext file, String root, SymbolId reader, Span span) {
    if (reader.kind() == SymbolId.Kind.STEP && file.roots().isBelow(root, reader.name())) {
      file.lower()
          .add(
              Finding.hint(
                      Code.FORWARD_REFERENCE,
                      span,
                      Spelling.quote(root) + " stands further down the file")
                  .withHelp(
                      "the newer docs order steps by their templates, the older ones by the file; moving it up suits both"));
    }
  }
}
