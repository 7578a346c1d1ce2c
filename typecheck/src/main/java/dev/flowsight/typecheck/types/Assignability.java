package dev.flowsight.typecheck.types;

import dev.flowsight.typecheck.names.Spelling;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whether values of one type can fill a place of another, as JSON sees it. It objects only when no
 * value could fit, since a false alarm costs more than a miss.
 */
public final class Assignability {
  private final Map<Type, Set<Type>> comparing = new IdentityHashMap<>();

  private Assignability() {}

  /** Why {@code actual} can never fill {@code expected}, or nothing if it may. */
  public static Optional<String> mismatch(Type actual, Type expected) {
    return Optional.ofNullable(new Assignability().compare(actual, expected, 0));
  }

  private @Nullable String compare(Type actual, Type expected, int depth) {
    if (actual == expected || depth > 32) {
      return null;
    }
    String first = null;
    for (Type from : Types.alternatives(actual)) {
      for (Type to : Types.alternatives(expected)) {
        if (Types.isVague(from) || Types.isVague(to)) {
          return null;
        }
        if (!sameKind(from, to)) {
          continue;
        }
        // A pair met before is assumed to fit, which ends the walk of a recursive type.
        Set<Type> seen =
            comparing.computeIfAbsent(
                from, key -> Collections.newSetFromMap(new IdentityHashMap<>()));
        String inside = seen.add(to) ? compareInside(from, to, depth + 1) : null;
        if (inside == null) {
          return null;
        }
        first = first == null ? inside : first;
      }
    }
    return first != null ? first : expectedFound(actual, expected);
  }

  private @Nullable String compareInside(Type from, Type to, int depth) {
    if (from instanceof Type.Choice given && to instanceof Type.Choice wanted) {
      boolean apart = Collections.disjoint(given.options().keySet(), wanted.options().keySet());
      return apart && !given.open() && !wanted.open() ? expectedFound(from, to) : null;
    }
    if (from instanceof Type.ListOf given && to instanceof Type.ListOf wanted) {
      String inside = compare(given.items(), wanted.items(), depth);
      return inside == null ? null : "in each item, " + inside;
    }
    if (from instanceof Type.MapOf given && to instanceof Type.MapOf wanted) {
      String inside = compare(given.values(), wanted.values(), depth);
      return inside == null ? null : "in each value, " + inside;
    }
    if (from instanceof Type.Struct given && to instanceof Type.Struct wanted) {
      for (Field field : wanted.fields().values()) {
        Field source = given.fields().get(field.name());
        if (source == null) {
          if (field.required() && field.defaultText() == null && given.rest() == null) {
            return "the required field " + Spelling.quote(field.name()) + " is missing";
          }
          continue;
        }
        String inside = compare(source.type(), field.type(), depth);
        if (inside != null) {
          return "in the field " + Spelling.quote(field.name()) + ", " + inside;
        }
      }
    }
    return null;
  }

  private static String expectedFound(Type actual, Type expected) {
    return "expected " + Types.phrase(expected) + ", found " + Types.phrase(actual);
  }

  private static boolean sameKind(Type from, Type to) {
    return kind(from).equals(kind(to));
  }

  private static String kind(Type type) {
    if (type instanceof Type.Choice choice) {
      return kind(choice.base());
    } else if (type instanceof Type.Int || type instanceof Type.Real) {
      return "number";
    } else if (type instanceof Type.Text || type == Type.PATTERN) {
      return "string";
    } else if (type instanceof Type.ListOf) {
      return "list";
    }
    return type instanceof Type.Simple simple ? simple.name() : "object";
  }
}
