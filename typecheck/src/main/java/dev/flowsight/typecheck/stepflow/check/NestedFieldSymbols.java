package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** The properties below an input or a variable, as symbols that a path can lead to. */
final class NestedFieldSymbols {
  private NestedFieldSymbols() {}

  static void declare(Lowering lower, SymbolId owner, SchemaKeywords schema, Type type) {
    if (type instanceof Type.ListOf list) {
      schema.items().ifPresent(items -> declare(lower, owner, items, list.items()));
    } else if (type instanceof Type.Struct struct) {
      for (Entry entry : schema.properties()) {
        Field field = struct.fields().get(entry.name());
        if (field != null) {
          SymbolId id = id(owner, entry.name());
          lower.add(
              Symbol.of(id, entry.nameSpan(), entry.span(), field.type())
                  .described("", field.help()));
          declare(lower, id, new SchemaKeywords(entry.value()), field.type());
        }
      }
      for (Node item : schema.required()) {
        if (item instanceof Scalar name) {
          lower.add(Reference.to(id(owner, name.text()), name.textSpan()).whenMissing(null));
        }
      }
    }
  }

  /** The type, with each declared field pointing at its symbol. */
  static Type traced(SymbolId owner, SchemaKeywords schema, Type type) {
    SchemaKeywords items = schema.items().orElse(null);
    if (type instanceof Type.ListOf list && items != null) {
      return new Type.ListOf(traced(owner, items, list.items()), list.min(), list.max());
    }
    if (!(type instanceof Type.Struct struct)) {
      return type;
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : schema.properties()) {
      Field field = struct.fields().get(entry.name());
      if (field != null) {
        SymbolId id = id(owner, entry.name());
        fields.add(
            field
                .withOrigin(id)
                .withType(traced(id, new SchemaKeywords(entry.value()), field.type())));
      }
    }
    return struct.with(fields.toArray(new Field[0]));
  }

  private static SymbolId id(SymbolId owner, String name) {
    // An input and a variable may share a name, and their fields must not.
    String prefix = owner.kind() == SymbolId.Kind.VARIABLE ? "variables/" : "";
    return new SymbolId(owner.file(), SymbolId.Kind.FIELD, prefix + owner.inner(), name);
  }
}
