package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** Checks the top-level keys of a file of test cases. */
public final class CaseFileCheck {
  private CaseFileCheck() {}

  public static Type keys() {
    return Type.struct(
        "a file of test cases",
        Field.required("cases", Type.list(Type.UNKNOWN), "The cases."),
        Field.optional("mocks", Type.UNKNOWN, "Results by step id, for all cases."));
  }

  public static void run(Lowering lower, Dialect dialect, Analysis workflow) {
    new StructureCheck(lower, new Decoding()).checkRoot(Merges.apply(lower.root()), keys());
  }
}
