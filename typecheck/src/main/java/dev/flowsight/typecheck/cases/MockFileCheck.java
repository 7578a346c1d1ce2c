package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/** Checks the top-level keys of a mock file. */
public final class MockFileCheck {
  private MockFileCheck() {}

  public static Type keys() {
    return Type.struct("a mock file", Field.optional("steps", Type.UNKNOWN, "Results by step id."));
  }

  public static void run(Lowering lower, Dialect dialect, Analysis workflow) {
    new StructureCheck(lower, new Decoding()).checkRoot(Merges.apply(lower.root()), keys());
  }
}
