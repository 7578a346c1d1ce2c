package dev.flowsight.typecheck.arcaflow.keys;

import static dev.flowsight.typecheck.types.Field.optional;
import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.typecheck.types.Definitions;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The keys of a scope, which is how a workflow declares its input and output types. */
public final class ScopeKeys {
  static final Type ID = new Type.Text(1L, 255L, "^[$@a-zA-Z0-9_-]+$").as(ArcaflowRole.ID);

  private static final Type JSON = new Type.Text(0L, null, null).as(ArcaflowRole.JSON_TEXT);

  private static final Type BOUND = new Type.Int(0L, null, null).as(ArcaflowRole.INTEGER_BOUND);

  private static final Definitions NAMED = new Definitions("arcaflow scope keys");
  private static final Type WORD = new Type.Text(1L, null, null);
  private static final Type NAMES = Type.list(Type.text());

  private static final Type TYPE = new Type.Ref("type", NAMED, ArcaflowRole.TYPE);
  private static final Type DISPLAY =
      Type.struct(
              "display",
              optional("name", WORD, "A short name for people."),
              optional("description", WORD, "A longer text for people."),
              optional("icon", WORD, "An SVG icon."))
          .as(ArcaflowRole.DISPLAY);
  private static final Type.Struct PROPERTY =
      Type.struct(
              "property",
              required("type", TYPE, "The property's type, with its limits."),
              optional(
                      "required",
                      Type.BOOL,
                      "Whether it must have a value once defaults are filled in.")
                  .withDefault("true"),
              optional(
                  "default",
                  JSON,
                  "The value when none is given, as JSON text: 5, '\"tcp\"', '[1, 2]'."),
              display(),
              optional("required_if", NAMES, "Siblings; it is required when any of them is set."),
              optional(
                  "required_if_not", NAMES, "Siblings; it is required when none of them is set."),
              optional("conflicts", NAMES, "Siblings that must not be set together with it."),
              optional("examples", NAMES, "Sample values, each as JSON text."),
              optional("disabled", Type.BOOL, "Makes giving a value an error.")
                  .withDefault("false"),
              optional("disabled_reason", Type.text(), "Why it is disabled."))
          .as(ArcaflowRole.PROPERTY);
  private static final Type.Struct OBJECT =
      Type.struct(
              "object",
              required(
                  "id", ID, "The object's name. Two objects fit each other only with equal ids."),
              required(
                  "properties",
                  new Type.MapOf(WORD, PROPERTY, null, null),
                  "The properties by name; {} for none."),
              optional("id_unenforced", Type.BOOL, "Lets it fit an object with another id.")
                  .withDefault("false"))
          .as(ArcaflowRole.OBJECT);
  public static final Type.Struct SCOPE =
      Type.struct(
              "scope",
              required("root", ID, "The object that the scope stands for."),
              required(
                  "objects",
                  new Type.MapOf(ID, OBJECT, null, null),
                  "The objects that root and refs can name."))
          .as(ArcaflowRole.SCOPE);

  static {
    NAMED.define("type", types());
  }

  private ScopeKeys() {}

  static Field display() {
    return optional("display", DISPLAY, "A name and description for people.");
  }

  /** The real {@code type_id} for the name that another schema language has. */
  public static Optional<String> typeIdFor(String foreign) {
    return Optional.ofNullable(
        switch (foreign) {
          case "boolean" -> "bool";
          case "int", "int64" -> "integer";
          case "str", "text" -> "string";
          case "number", "double", "float64" -> "float";
          case "array" -> "list";
          case "dict" -> "map";
          case "one_of_integer" -> "one_of_int";
          case "enum_int" -> "enum_integer";
          default -> null;
        });
  }

  private static Type types() {
    Type unit =
        Type.struct(
            "unit",
            required("name_short_singular", Type.text(), "Such as B."),
            required("name_short_plural", Type.text(), "Such as B."),
            required("name_long_singular", Type.text(), "Such as byte."),
            required("name_long_plural", Type.text(), "Such as bytes."));
    Field units =
        optional(
            "units",
            Type.struct(
                "units",
                required("base_unit", unit, "The unit that the number counts."),
                optional(
                    "multipliers",
                    new Type.MapOf(Type.integer(), unit, null, null),
                    "Larger units, by their size.")),
            "Lets a value be written like 4GB or 1H 5m.");
    Type count = new Type.Int(0L, null, null);
    Type length =
        new Type.Int(
            0L, null, new Units(List.of("char", "chars", "character", "characters"), Map.of()));
    Type.Struct string =
        bounded("string", length, "length in UTF-8 bytes")
            .with(
                optional(
                    "pattern",
                    Type.PATTERN,
                    "An RE2 expression that must match somewhere in the value."));
    Type.Struct integer = bounded("integer", BOUND, "value").with(units);
    Type ref =
        Type.struct(
            "ref",
            required("id", ID, "The key of an object of the scope, or of the namespace."),
            optional(
                "namespace",
                Type.text(),
                "Borrows the object from a step, such as $.steps.NAME.starting.inputs.input."),
            display());
    Type member = byTypeId(Map.of("object", OBJECT, "ref", ref, "scope", SCOPE));
    Map<String, Type> all = new LinkedHashMap<>();
    all.put("string", string);
    all.put("integer", integer);
    all.put("float", bounded("float", Type.real(), "value").with(units));
    all.put("bool", Type.struct("bool"));
    all.put(
        "list",
        bounded("list", count, "number of items")
            .with(required("items", TYPE, "The type of each item.")));
    all.put(
        "map",
        bounded("map", count, "number of keys")
            .with(
                required(
                    "keys",
                    byTypeId(Map.of("string", string, "integer", integer)),
                    "The type of the keys: string or integer."),
                required("values", TYPE, "The type of the values.")));
    all.put("ref", ref);
    all.put("object", OBJECT);
    all.put("enum_string", Type.struct("enum_string", values(Type.text())));
    all.put("enum_integer", Type.struct("enum_integer", values(Type.integer()), units));
    all.put("one_of_string", oneOf("one_of_string", Type.text(), member));
    all.put("one_of_int", oneOf("one_of_int", Type.integer(), member));
    all.put("scope", SCOPE);
    all.put("pattern", Type.struct("pattern"));
    all.put("any", Type.struct("any"));
    return new Type.OneOf("type_id", Type.text(), false, all);
  }

  private static Type byTypeId(Map<String, Type> members) {
    return new Type.OneOf("type_id", Type.text(), false, new TreeMap<>(members));
  }

  private static Type.Struct bounded(String id, Type bound, String what) {
    return Type.struct(
        id,
        optional("min", bound, "The smallest " + what + ".")
            .mistakenAs("minimum", "min_length", "minLength"),
        optional("max", bound, "The largest " + what + ".")
            .mistakenAs("maximum", "max_length", "maxLength"));
  }

  private static Field values(Type key) {
    return required(
        "values",
        new Type.MapOf(key, DISPLAY, 1L, null),
        "Each value, with its display; {} for none.");
  }

  private static Type oneOf(String id, Type key, Type member) {
    return Type.struct(
        id,
        required(
            "discriminator_field_name",
            Type.text(),
            "The field whose value chooses the member. It has no default."),
        optional(
                "discriminator_inlined",
                Type.BOOL,
                "Whether every member declares that field itself.")
            .withDefault("false"),
        optional(
            "types",
            new Type.MapOf(key, member, null, null),
            "The member for each value of that field."));
  }
}
