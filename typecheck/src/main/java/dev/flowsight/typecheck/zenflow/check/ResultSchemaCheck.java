package dev.flowsight.typecheck.zenflow.check;

import static dev.flowsight.typecheck.types.Field.optional;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.schemas.CircularRefs;
import dev.flowsight.typecheck.schemas.DeclaredSchema;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Definitions;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Role;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.rules.MalformedRequiredRule;
import dev.flowsight.typecheck.zenflow.rules.NonTextSchemaKeyRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An agent's {@code resultSchema}: its checks, and the type that it gives a result. */
final class ResultSchemaCheck {
  private static final Type KEYS = keys();

  private final Lowering lower;
  private int budget = 5000;

  ResultSchemaCheck(Lowering lower) {
    this.lower = lower;
  }

  private static Type keys() {
    Definitions named = new Definitions("result schema");
    Type schema = new Type.Ref("schema", named);
    Type nested = Type.union(List.of(schema, Type.BOOL));
    Type kind = Type.choice("object", "array", "string", "number", "integer", "boolean", "null");
    Type keys =
        Type.struct(
                "schema",
                optional("type", Type.union(List.of(kind, Type.list(kind))), "The kind of value."),
                optional("properties", Type.map(nested), "The schema of each field."),
                optional("required", Type.UNKNOWN, "The fields that the model must give."),
                optional(
                    "items", Type.union(List.of(nested, Type.list(nested))), "Each item's schema."),
                optional("enum", Type.list(Type.UNKNOWN), "The values to ask for; not enforced."),
                optional("description", Type.text(), "Tells the model what belongs here."),
                optional("additionalProperties", nested, "Other fields; not enforced."))
            .withRest(Type.UNKNOWN);
    named.define("schema", keys);
    return keys;
  }

  /** {@code used} is whether a step can reach the schema's faults. */
  Type check(String agent, Entry entry, boolean used) {
    Node schema = entry.value();
    // zenflow takes any mapping, and leaves it to the model's provider to object.
    Decoding lenient =
        new GoDecoding() {
          @Override
          public Severity faults() {
            return Severity.WARNING;
          }

          @Override
          public @Nullable Severity repeatedKey(Type mapping) {
            return null;
          }
        };
    new StructureCheck(lower, lenient).checkInside(schema, KEYS, entry.nameSpan());
    MalformedRequiredRule.check(lower, schema, used);
    NonTextSchemaKeyRule.check(lower, schema);
    CircularRefs.report(lower, schema);
    DeclaredSchema.checkKeywords(lower, schema);
    Type type = SchemaTypes.of(PlainValues.of(schema));
    CelKind kind = CelKind.of(type);
    if (kind != CelKind.DYN && !kind.isMap()) {
      lower.add(
          Finding.warning(
                  Code.TYPE_MISMATCH,
                  entry.nameSpan(),
                  "a result is always an object, but this schema describes " + kind.phrase())
              .withHelp("put the value under \"properties\" of an object"));
    }
    return kind.isMap() ? asRead(type, schema, agent, 0) : Type.UNKNOWN;
  }

  /** The type as CEL meets it, with a symbol for each property that is written in place. */
  private Type asRead(Type declared, @Nullable Node schema, String scope, int depth) {
    Node node = declared instanceof Type.Ref ? null : schema;
    Type type = enforced(Types.resolve(declared), node);
    if (depth > 12 || budget-- < 0 || (node != null && node.broken())) {
      return Type.UNKNOWN;
    } else if (CelKind.of(type).isNumber()) {
      return Type.real();
    } else if (type instanceof Type.ListOf list) {
      Node items = node == null ? null : node.get("items").orElse(null);
      return Type.list(asRead(list.items(), items, scope, depth + 1));
    } else if (type instanceof Type.MapOf map) {
      return Type.map(asRead(map.values(), null, scope, depth + 1));
    } else if (type instanceof Type.Struct struct) {
      return object(struct, node, scope, depth);
    } else if (type instanceof Type.Union) {
      List<Type> members = new ArrayList<>();
      for (Type member : Types.alternatives(type)) {
        members.add(asRead(member, null, scope, depth + 1));
      }
      return Type.union(members);
    }
    return type;
  }

  /**
   * zenflow enforces {@code type}, so an {@code enum} or {@code const} of another kind says
   * nothing.
   */
  private static Type enforced(Type type, @Nullable Node schema) {
    if (schema == null || (schema.get("enum").isEmpty() && schema.get("const").isEmpty())) {
      return type;
    }
    Type plain = SchemaTypes.of(Map.of("type", schema.text("type").orElse("")));
    CelKind kind = CelKind.of(plain);
    return kind == CelKind.DYN || kind.equals(CelKind.of(type)) ? type : plain;
  }

  private Type object(Type.Struct struct, @Nullable Node node, String scope, int depth) {
    Node properties = node == null ? null : node.get("properties").orElse(null);
    if (properties != null && properties.broken()) {
      return Type.UNKNOWN;
    }
    List<Field> fields = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      Entry entry = properties == null ? null : properties.entry(field.name()).orElse(null);
      SymbolId id = lower.id(SymbolId.Kind.FIELD, scope, field.name());
      Type type = asRead(field.type(), entry == null ? null : entry.value(), id.inner(), depth + 1);
      fields.add(field.withType(type).withDefault(null).withOrigin(entry == null ? null : id));
      if (entry != null) {
        lower.add(Symbol.of(id, entry.nameSpan(), entry.span(), type).described("", field.help()));
      }
    }
    Type rest = struct.rest();
    if (node != null && properties != null) {
      for (Node item : node.items("required")) {
        if (item instanceof Scalar name) {
          SymbolId id = lower.id(SymbolId.Kind.FIELD, scope, name.text());
          lower.add(new Reference(id, name.textSpan(), null, null));
        }
      }
    }
    if (rest != null && !rest.is(Role.Shared.BY_PATTERN)) {
      boolean silent = properties != null && node != null && !saysMore(node);
      rest = silent ? ResultTypes.UNASKED : asRead(rest, null, scope, depth + 1);
    }
    return Type.struct("", fields).withRest(rest);
  }

  private static boolean saysMore(Node schema) {
    for (Entry entry : schema.entries()) {
      switch (entry.name()) {
        case "additionalProperties", "patternProperties", "allOf", "anyOf", "oneOf", "if" -> {
          return true;
        }
        default -> {}
      }
    }
    return false;
  }
}
