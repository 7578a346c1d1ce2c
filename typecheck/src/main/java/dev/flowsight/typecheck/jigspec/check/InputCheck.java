package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** The type of a pipeline's input, and the check of values against it. */
public final class InputCheck {
  /** A run warns of a field that nothing declares, and goes on. */
  private static final class InputDecoding extends Decoding {
    @Override
    public Severity unknownKey(boolean nearMiss) {
      return Severity.WARNING;
    }
  }

  private InputCheck() {}

  /** Each field leads to its declaration. */
  static Type type(FileContext file) {
    Type declared = file.roots().typeOf(TemplateNamespace.INPUT);
    if (!(declared instanceof Type.Struct struct)) {
      return declared;
    }
    List<Field> fields = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      fields.add(field.withOrigin(file.inputId(field.name())));
    }
    return struct.with(fields.toArray(new Field[0]));
  }

  public static void check(Lowering lower, Node input, Analysis workflow) {
    new StructureCheck(lower, new InputDecoding())
        .checkRoot(
            StructureCheck.orEmptyMapping(lower, Merges.apply(input)), workflow.model().input());
  }
}
