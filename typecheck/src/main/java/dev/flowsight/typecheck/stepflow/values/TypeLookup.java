package dev.flowsight.typecheck.stepflow.values;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows a path into a type. */
public final class TypeLookup {
  private TypeLookup() {}

  /**
   * What a value of the type may hold at the path; nothing if none holds anything there.
   *
   * @param keys as {@link JsonPathLookup#keysOf} gives them
   */
  public static Optional<Type> at(Type root, List<Object> keys) {
    Type type = root;
    for (Object key : keys) {
      List<Type> found = new ArrayList<>();
      for (Type one : Types.alternatives(type)) {
        Type part = part(one, key);
        if (part != null) {
          found.add(part);
        }
      }
      if (found.isEmpty()) {
        return Optional.empty();
      }
      type = Type.union(found);
    }
    return Optional.of(type);
  }

  private static @Nullable Type part(Type owner, Object key) {
    if (Types.isVague(owner) || owner instanceof Type.OneOf) {
      return Type.UNKNOWN;
    } else if (!(key instanceof String name)) {
      return owner instanceof Type.ListOf list ? list.items() : null;
    } else if (owner instanceof Type.Struct struct) {
      Field field = struct.fields().get(name);
      return field != null ? field.type() : struct.rest();
    }
    return owner instanceof Type.MapOf map ? map.values() : null;
  }
}
