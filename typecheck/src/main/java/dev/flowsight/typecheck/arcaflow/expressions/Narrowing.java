package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether some values of one type fail to convert to another, where others may succeed. */
public final class Narrowing {
  private static final int DEEPEST = 200;

  /** The pairs of objects that have been met, which ends the walk of a recursive type. */
  private final Map<Type, Set<Type>> met = new IdentityHashMap<>();

  private Narrowing() {}

  /** What is wanted and what is found, if a value may fail. */
  public static Optional<String> check(Type actual, Type expected) {
    return Optional.ofNullable(new Narrowing().compare(actual, expected, 0));
  }

  private @Nullable String compare(Type actual, Type expected, int depth) {
    Type from = Types.resolve(actual);
    Type to = Types.resolve(expected);
    if (from == to || from == Type.UNKNOWN || Types.isVague(to) || depth > DEEPEST) {
      return null;
    } else if (from instanceof Type.Struct given && to instanceof Type.Struct wanted) {
      Set<Type> partners =
          met.computeIfAbsent(from, key -> Collections.newSetFromMap(new IdentityHashMap<>()));
      return partners.add(to) ? objects(given, wanted, depth + 1) : null;
    } else if (from instanceof Type.ListOf given && to instanceof Type.ListOf wanted) {
      return isWithin(given.min(), given.max(), wanted.min(), wanted.max())
          ? compare(given.items(), wanted.items(), depth + 1)
          : differ(from, to);
    } else if (from instanceof Type.MapOf given && to instanceof Type.MapOf wanted) {
      return isWithin(given.min(), given.max(), wanted.min(), wanted.max())
          ? compare(given.values(), wanted.values(), depth + 1)
          : differ(from, to);
    }
    return !Scalars.isScalar(to) || alwaysConverts(from, to) ? null : differ(from, to);
  }

  private @Nullable String objects(Type.Struct given, Type.Struct wanted, int depth) {
    for (Field field : given.fields().values()) {
      Field target = wanted.fields().get(field.name());
      String name = "the field " + Spelling.quote(field.name());
      if (target == null) {
        if (wanted.rest() == null) {
          return name + " is not declared";
        }
      } else if (mayLack(field) && !mayLack(target) && target.defaultText() == null) {
        return name + " is required, and may be missing";
      } else {
        String inside = compare(field.type(), target.type(), depth);
        if (inside != null) {
          return "in " + name + ", " + inside;
        }
      }
    }
    return null;
  }

  private static boolean mayLack(Field field) {
    return !field.required() && field.defaultText() == null;
  }

  private static boolean alwaysConverts(Type from, Type to) {
    if (from instanceof Type.Choice choice) {
      return allConvert(choice.options().keySet(), to);
    } else if (from == Type.BOOL) {
      return allConvert(List.of(true, false), to);
    } else if (to instanceof Type.Text wanted) {
      Type.Text given = from instanceof Type.Text text ? text : Type.text();
      return from != Type.ANY
          && isWithin(given.min(), given.max(), wanted.min(), wanted.max())
          && (wanted.pattern() == null || wanted.pattern().equals(given.pattern()));
    } else if (from instanceof Type.Int given && to instanceof Type.Int wanted) {
      return isWithin(given.min(), given.max(), wanted.min(), wanted.max());
    } else if (from instanceof Type.Int given && to instanceof Type.Real wanted) {
      return isWithin(given.min(), given.max(), wanted.min(), wanted.max());
    }
    return from instanceof Type.Real given
        && to instanceof Type.Real wanted
        && isWithin(given.min(), given.max(), wanted.min(), wanted.max());
  }

  private static boolean allConvert(Collection<?> values, Type to) {
    try {
      for (Object value : values) {
        Scalars.convert(value, to);
      }
      return true;
    } catch (Rejection some) {
      return false;
    }
  }

  private static boolean isWithin(
      @Nullable Number min,
      @Nullable Number max,
      @Nullable Number lowest,
      @Nullable Number highest) {
    return (lowest == null || (min != null && min.doubleValue() >= lowest.doubleValue()))
        && (highest == null || (max != null && max.doubleValue() <= highest.doubleValue()));
  }

  private static String differ(Type from, Type to) {
    return "expected " + withLimits(to) + ", found " + withLimits(from);
  }

  private static String withLimits(Type type) {
    String limits = Types.limits(type);
    return Types.phrase(type) + (limits.isEmpty() ? "" : " (" + limits + ")");
  }
}
