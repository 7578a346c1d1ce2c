package dev.flowsight.runner.inputs;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The types of a value's parts, for walking the two side by side. */
final class ValueTypes {
  private ValueTypes() {}

  /** The member of a union or one-of that the value chooses; unknown if it chooses none. */
  static Type of(@Nullable Object value, Type declared) {
    List<Type> members =
        Types.alternatives(declared).stream().filter(type -> isOfKind(value, type)).toList();
    Type type =
        members.stream()
            .max(Comparator.comparing(member -> agreement(value, member)))
            .orElse(Type.UNKNOWN);
    return type instanceof Type.OneOf oneOf && value instanceof Map<?, ?> fields
        ? keyOf(fields, oneOf).map(key -> member(oneOf, key)).orElse(Type.UNKNOWN)
        : type;
  }

  private static boolean isOfKind(@Nullable Object value, Type type) {
    return value instanceof List
        ? type instanceof Type.ListOf
        : type instanceof Type.Struct || type instanceof Type.MapOf || type instanceof Type.OneOf;
  }

  /** How many of the value's keys the type declares, without those whose enum it breaks. */
  private static long agreement(@Nullable Object value, Type type) {
    Map<?, ?> given = value instanceof Map<?, ?> map ? map : Map.of();
    return Types.fields(type).values().stream()
        .filter(field -> given.containsKey(field.name()))
        .filter(
            field ->
                !(Types.resolve(field.type()) instanceof Type.Choice choice)
                    || choice.open()
                    || choice.options().containsKey(String.valueOf(given.get(field.name()))))
        .count();
  }

  /** Without a discriminator, the member that has most of the keys. */
  private static Optional<String> keyOf(Map<?, ?> fields, Type.OneOf oneOf) {
    Object written = fields.get(oneOf.discriminator());
    return written != null
        ? Optional.of(written.toString()).filter(oneOf.members()::containsKey)
        : oneOf.members().entrySet().stream()
            .max(Comparator.comparing(member -> agreement(fields, member.getValue())))
            .map(Map.Entry::getKey);
  }

  /** A member as an object that begins with its discriminator. */
  static Type member(Type.OneOf oneOf, String key) {
    var only = new Type.Choice(oneOf.key(), Map.of(key, ""), false);
    List<Field> fields = new ArrayList<>(List.of(Field.required(oneOf.discriminator(), only, "")));
    fields.addAll(Types.fields(oneOf.members().getOrDefault(key, Type.UNKNOWN)).values());
    return Type.struct("", fields);
  }

  /** The type of an item, or of the value under a key. */
  static Type inside(Type owner, Object key) {
    if (owner instanceof Type.Struct struct) {
      Field field = struct.fields().get(String.valueOf(key));
      return field != null ? field.type() : Objects.requireNonNullElse(struct.rest(), Type.UNKNOWN);
    }
    return owner instanceof Type.MapOf map
        ? map.values()
        : owner instanceof Type.ListOf list ? list.items() : Type.UNKNOWN;
  }
}
