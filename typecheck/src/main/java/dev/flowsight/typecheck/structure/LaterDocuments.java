package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** The YAML documents after the first, in a language that reads only one. */
public final class LaterDocuments {
  private LaterDocuments() {}

  /** {@code reader} names what ignores them: "the engine". */
  public static void report(Lowering lower, String reader) {
    for (Node later : lower.document().later()) {
      if (!(later instanceof Scalar scalar && scalar.isNull())) {
        lower.add(
            Finding.warning(
                Code.IGNORED_DOCUMENT,
                StructureCheck.head(later),
                reader + " reads only the first document of a file"));
      }
    }
  }
}
