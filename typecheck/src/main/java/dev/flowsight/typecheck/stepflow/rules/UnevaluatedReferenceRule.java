package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.List;

/** A reference in a default that upstream takes as plain data. */
public final class UnevaluatedReferenceRule {
  private UnevaluatedReferenceRule() {}

  public static void check(FileContext file, Node data, String key) {
    List<FlowReference> references = file.grammar().references(data);
    if (!references.isEmpty()) {
      file.lower()
          .add(
              Finding.warning(
                      Code.UNEVALUATED_REFERENCE,
                      StructureCheck.head(references.get(0).node()),
                      Spelling.quote(key) + " is plain data, so this reference is not evaluated")
                  .withHelp(
                      file.grammar().isNew()
                          ? "leave the default out, and read the step with $coalesce"
                          : ""));
    }
  }
}
