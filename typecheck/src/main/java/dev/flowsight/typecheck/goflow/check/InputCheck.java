package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.syntax.InputDeclaration;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Declares a workflow's inputs, and checks a file of their values. */
public final class InputCheck {
  private InputCheck() {}

  static void declare(FileContext file) {
    Workflow workflow = file.workflow();
    for (InputDeclaration input : workflow.inputs()) {
      Entry entry = input.entry();
      file.lower()
          .add(
              Symbol.of(file.inputId(input.name()), entry.nameSpan(), entry.span(), Type.text())
                  .described(input.defaultValue(), input.description())
                  .withNaming(GoflowTemplates.NAMING));
    }
    if (!workflow.inputsAreReadable()) {
      file.lower().add(new Gap(SymbolId.Kind.INPUT, "", StructureCheck.head(workflow.root())));
    }
  }

  /** goflow misses an input only where a template reads it, so no other is required. */
  static Type type(FileContext file, Set<String> read) {
    List<Field> fields = new ArrayList<>();
    for (InputDeclaration input : file.workflow().inputs()) {
      String preset = input.defaultValue();
      boolean needed =
          read.contains(input.name()) || (file.lower().asDocumented() && input.isRequiredByDocs());
      fields.add(
          Field.optional(input.name(), Type.text(), input.description())
              .withRequired(preset.isEmpty() && needed)
              .withDefault(preset.isEmpty() ? null : Json.compact(preset))
              .withOrigin(file.inputId(input.name())));
    }
    return Type.struct("", fields).withRest(Type.text());
  }

  /** A run takes any value as its text, and warns of a name that is neither declared nor read. */
  public static void check(Lowering lower, Node input, Analysis workflow) {
    Type type = workflow.model().input();
    // A fault in the workflow may hide a declaration.
    if (type instanceof Type.Struct declared && workflow.document().errors().isEmpty()) {
      Type.Struct known = declared.withRest(null);
      for (Reference read : workflow.model().references()) {
        if (read.target().kind() == SymbolId.Kind.INPUT
            && !known.fields().containsKey(read.target().name())) {
          known = known.with(Field.optional(read.target().name(), Type.text(), ""));
        }
      }
      type = known;
    }
    Decoding decoding =
        new GoDecoding() {
          @Override
          public Severity unknownKey(boolean nearMiss) {
            return Severity.WARNING;
          }
        };
    new StructureCheck(lower, decoding, (value, expected, owner) -> true)
        .checkRoot(StructureCheck.orEmptyMapping(lower, Merges.apply(input)), type);
  }
}
