package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.values.Integers;
import dev.flowsight.typecheck.names.Origin;
import dev.flowsight.typecheck.types.Definitions;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.types.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a scope, given as plain data, into a type. Whatever is malformed becomes unknown; reporting
 * it is the checker's job.
 *
 * <p>The engine treats a scope, a ref and a ref into a namespace differently from the object that
 * they stand for, so each is a {@link Type.Ref} with a role of its own. The prefixes keep the names
 * of the first and the last apart from those of the scope's objects.
 */
public final class ScopeTypes {
  private static final String SCOPE = "scope/";
  private static final String BORROWED = "borrowed/";

  /** Finds the objects that a namespaced ref may borrow. */
  public interface Namespaces {
    /** Unknown when there is no such object, or no way to tell. */
    Type find(String namespace, String id);
  }

  /** Says where a property is declared, given the keys that lead to it. */
  public interface Origins {
    @Nullable Origin of(List<String> path);
  }

  private final Namespaces namespaces;
  private final Origins origins;
  private final Object source;

  /** {@code source} must determine the origins, and whatever the namespaces answer. */
  public ScopeTypes(Namespaces namespaces, Origins origins, Object source) {
    this.namespaces = namespaces;
    this.origins = origins;
    this.source = source;
  }

  /** A scope that borrows nothing. */
  public static Type read(@Nullable Object scope) {
    return read(scope, (namespace, id) -> Type.UNKNOWN);
  }

  public static Type read(@Nullable Object scope, Namespaces namespaces) {
    return new ScopeTypes(namespaces, path -> null, namespaces).typeOf(scope);
  }

  public Type typeOf(@Nullable Object scope) {
    return scope(new SchemaData(scope, List.of()));
  }

  /** Makes a scope of one object. */
  public static Type scopeOf(Type.Struct root) {
    var objects = new Definitions(root);
    String id = root.id().isEmpty() ? "object" : root.id();
    objects.define(id, root);
    objects.define(SCOPE + id, root);
    return new Type.Ref(SCOPE + id, objects, ArcaflowRole.WHOLE_SCOPE);
  }

  public static boolean isScope(Type type) {
    return type.is(ArcaflowRole.WHOLE_SCOPE);
  }

  public static boolean isBorrowed(Type type) {
    return type.is(ArcaflowRole.BORROWED_OBJECT);
  }

  /** Whether this is a ref to an object of the scope around it. */
  public static boolean isLocalRef(Type type) {
    return type instanceof Type.Ref && !isScope(type) && !isBorrowed(type);
  }

  /** The objects of a scope by their keys. */
  public static Map<String, Type> objects(Type scope) {
    Map<String, Type> objects = new LinkedHashMap<>();
    if (scope instanceof Type.Ref ref) {
      for (String name : ref.definitions().names()) {
        if (name.indexOf('/') < 0) {
          objects.put(name, ref.definitions().find(name).orElseThrow());
        }
      }
    }
    return objects;
  }

  /** The fields that a mapping fills: an object's, or those of the member that it chooses. */
  public static Map<String, Field> fieldsFor(Node mapping, Type type) {
    return Types.fields(
        Types.resolve(type) instanceof Type.OneOf oneOf
            ? oneOf
                .members()
                .getOrDefault(mapping.text(oneOf.discriminator()).orElse(""), Type.UNKNOWN)
            : type);
  }

  /** The types that are written inside this one. Refs and scopes are not followed. */
  public static List<Type> parts(Type type) {
    List<Type> parts = new ArrayList<>();
    if (type instanceof Type.Struct struct) {
      for (Field field : struct.fields().values()) {
        parts.add(field.type());
      }
    } else if (type instanceof Type.OneOf oneOf) {
      parts.addAll(oneOf.members().values());
    } else if (type instanceof Type.ListOf list) {
      parts.add(list.items());
    } else if (type instanceof Type.MapOf map) {
      parts.add(map.values());
    }
    return parts;
  }

  Type scope(SchemaData scope) {
    var objects = new Definitions(Arrays.asList(source, scope.path(), scope.value()));
    for (Map.Entry<String, SchemaData> object : scope.get("objects").entries().entrySet()) {
      objects.define(object.getKey(), object(object.getValue(), objects));
    }
    String root = scope.text("root");
    Optional<Type> found = objects.find(root);
    if (found.isEmpty()) {
      return Type.UNKNOWN;
    }
    objects.define(SCOPE + root, found.get());
    return new Type.Ref(SCOPE + root, objects, ArcaflowRole.WHOLE_SCOPE);
  }

  private Type object(SchemaData object, Definitions objects) {
    SchemaData properties = object.get("properties");
    List<Field> fields = new ArrayList<>();
    for (Map.Entry<String, SchemaData> property : properties.entries().entrySet()) {
      fields.add(field(property.getKey(), property.getValue(), objects));
    }
    String id = object.text("id");
    return Type.struct(id, fields)
        .withRest(properties.isMap() ? null : Type.UNKNOWN)
        .withIdEnforced(!id.isEmpty() && !object.flag("id_unenforced", false));
  }

  private Field field(String name, SchemaData property, Definitions objects) {
    String reason = property.text("disabled_reason");
    String disabled = reason.isEmpty() ? "its schema gives no reason" : reason;
    var rules =
        new Field.Rules(
            property.texts("required_if"),
            property.texts("required_if_not"),
            property.texts("conflicts"),
            property.flag("disabled", false) ? disabled : null);
    SchemaData display = property.get("display");
    String help = display.text(display.text("description").isEmpty() ? "name" : "description");
    return Field.required(name, type(property.get("type"), objects), help)
        .withRequired(property.flag("required", true))
        .withDefault(property.optionalText("default"))
        .withRules(rules)
        .withOrigin(origins.of(property.path()));
  }

  private Type type(SchemaData type, Definitions objects) {
    Long min = type.count("min");
    Long max = type.count("max");
    return switch (type.text("type_id")) {
      case "string" -> new Type.Text(min, max, type.optionalText("pattern"));
      case "pattern" -> Type.PATTERN;
      case "integer" -> new Type.Int(min, max, units(type));
      case "float" -> new Type.Real(type.real("min"), type.real("max"), units(type));
      case "bool" -> Type.BOOL;
      case "any" -> Type.ANY;
      case "enum_string" -> choice(type, Type.text());
      case "enum_integer" -> choice(type, new Type.Int(null, null, units(type)));
      case "list" -> new Type.ListOf(type(type.get("items"), objects), min, max);
      case "map" ->
          new Type.MapOf(
              type(type.get("keys"), objects), type(type.get("values"), objects), min, max);
      case "object" -> object(type, objects);
      case "scope" -> scope(type);
      case "ref" -> ref(type.text("namespace"), type.text("id"), objects);
      case "one_of_string" -> oneOf(type, Type.text(), objects);
      case "one_of_int" -> oneOf(type, Type.integer(), objects);
      default -> Type.UNKNOWN;
    };
  }

  private Type ref(String namespace, String id, Definitions objects) {
    if (namespace.isEmpty()) {
      return new Type.Ref(id, objects);
    }
    String name = BORROWED + namespace + "/" + id;
    objects.define(name, namespaces.find(namespace, id));
    return new Type.Ref(name, objects, ArcaflowRole.BORROWED_OBJECT);
  }

  private Type oneOf(SchemaData type, Type key, Definitions objects) {
    Map<String, Type> members = new LinkedHashMap<>();
    for (Map.Entry<String, SchemaData> member : type.get("types").entries().entrySet()) {
      members.put(normal(member.getKey(), key), type(member.getValue(), objects));
    }
    String field = type.optionalText("discriminator_field_name");
    return field == null
        ? Type.UNKNOWN
        : new Type.OneOf(field, key, type.flag("discriminator_inlined", false), members);
  }

  private static Type choice(SchemaData type, Type base) {
    Map<String, String> options = new LinkedHashMap<>();
    for (Map.Entry<String, SchemaData> option : type.get("values").entries().entrySet()) {
      options.put(normal(option.getKey(), base), option.getValue().display());
    }
    return options.isEmpty() ? Type.UNKNOWN : new Type.Choice(base, options, false);
  }

  /** An integer key may be written {@code 010} or {@code +1}. */
  private static String normal(String key, Type type) {
    OptionalLong number = type instanceof Type.Int ? Integers.parse(key) : OptionalLong.empty();
    return number.isPresent() ? Long.toString(number.getAsLong()) : key;
  }

  private static @Nullable Units units(SchemaData type) {
    SchemaData units = type.get("units");
    if (!units.isMap()) {
      return null;
    }
    Map<Long, List<String>> multipliers = new TreeMap<>();
    for (Map.Entry<String, SchemaData> unit : units.get("multipliers").entries().entrySet()) {
      multipliers.put(Integers.parse(unit.getKey()).orElse(1), names(unit.getValue()));
    }
    return new Units(names(units.get("base_unit")), multipliers);
  }

  private static List<String> names(SchemaData unit) {
    return List.of(
        unit.text("name_short_singular"),
        unit.text("name_short_plural"),
        unit.text("name_long_singular"),
        unit.text("name_long_plural"));
  }
}
