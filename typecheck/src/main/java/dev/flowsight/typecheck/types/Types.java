package dev.flowsight.typecheck.types;

import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Questions about a type, and its names in messages. */
public final class Types {
  private Types() {}

  /** Follows references. A dangling or circular one is unknown. */
  public static Type resolve(Type type) {
    Type current = type;
    for (int hops = 0; current instanceof Type.Ref ref; hops++) {
      current = hops > 64 ? Type.UNKNOWN : ref.definitions().find(ref.name()).orElse(Type.UNKNOWN);
    }
    return current;
  }

  /** Whether nothing is known about the values of this type. */
  public static boolean isVague(Type type) {
    Type resolved = resolve(type);
    return resolved == Type.UNKNOWN || resolved == Type.ANY;
  }

  /** The resolved types that a value may have: a union's members, or the type itself. */
  public static List<Type> alternatives(Type type) {
    Type resolved = resolve(type);
    if (!(resolved instanceof Type.Union)) {
      return List.of(resolved);
    }
    List<Type> found = new ArrayList<>();
    Set<Type> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Type> pending = new ArrayDeque<>(List.of(resolved));
    while (!pending.isEmpty()) {
      Type next = resolve(pending.poll());
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof Type.Union union) {
        pending.addAll(union.members());
      } else {
        found.add(next);
      }
    }
    return found.isEmpty() ? List.of(Type.UNKNOWN) : found;
  }

  /** The declared fields of an object, or of the objects in a union. */
  public static Map<String, Field> fields(Type type) {
    if (resolve(type) instanceof Type.Struct struct) {
      return struct.fields();
    }
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Type alternative : alternatives(type)) {
      if (alternative instanceof Type.Struct struct) {
        for (Field field : struct.fields().values()) {
          fields.merge(
              field.name(), field, (a, b) -> a.withType(Type.union(List.of(a.type(), b.type()))));
        }
      }
    }
    return fields;
  }

  /** A compact name, for hover, completion and inlay hints: {@code list[string]}. */
  public static String name(Type type) {
    return name(type, 2);
  }

  /** A phrase for a message: "an integer", "a list of strings". */
  public static String phrase(Type type) {
    Type resolved = resolve(type);
    if (resolved instanceof Type.Union) {
      Set<String> phrases = new LinkedHashSet<>();
      for (Type member : alternatives(resolved)) {
        phrases.add(phrase(member));
      }
      return String.join(" or ", phrases);
    }
    if (resolved instanceof Type.Choice choice) {
      return choice.open()
          ? phrase(choice.base())
          : (choice.options().size() > 1 ? "one of " : "")
              + Spelling.list(choice.options().keySet(), "or");
    }
    if (resolved instanceof Type.ListOf list) {
      Type items = resolve(list.items());
      return items instanceof Type.Text || items instanceof Type.Int || items instanceof Type.Real
          ? "a list of " + name(items) + "s"
          : "a list";
    }
    if (resolved instanceof Type.Struct || resolved instanceof Type.OneOf) {
      return "an object";
    }
    if (resolved instanceof Type.MapOf) {
      return "a map";
    }
    if (isVague(resolved)) {
      return "a value of any type";
    }
    return resolved == Type.NULL
        ? "null"
        : (resolved instanceof Type.Int ? "an " : "a ") + name(resolved);
  }

  private static String name(Type type, int depth) {
    if (type instanceof Type.Simple simple) {
      return simple.name().toLowerCase(Locale.ROOT);
    } else if (type instanceof Type.Int) {
      return "integer";
    } else if (type instanceof Type.Real) {
      return "float";
    } else if (type instanceof Type.Text) {
      return "string";
    } else if (type instanceof Type.Ref ref) {
      return ref.name().substring(ref.name().lastIndexOf('/') + 1);
    } else if (type instanceof Type.Choice choice) {
      return choice.open()
          ? name(choice.base(), depth)
          : "enum[" + some(choice.options().keySet(), ", ") + "]";
    } else if (type instanceof Type.ListOf list) {
      return depth < 0 ? "list" : "list[" + name(list.items(), depth - 1) + "]";
    } else if (type instanceof Type.MapOf map) {
      return depth < 0
          ? "map"
          : "map[" + name(map.keys(), 0) + ", " + name(map.values(), depth - 1) + "]";
    } else if (type instanceof Type.OneOf oneOf) {
      return "one_of[" + some(oneOf.members().keySet(), ", ") + "]";
    }
    List<String> parts = new ArrayList<>();
    if (type instanceof Type.Union union) {
      for (Type member : union.members()) {
        parts.add(name(member, depth - 1));
      }
      return some(new LinkedHashSet<>(parts), " | ");
    }
    Type.Struct struct = (Type.Struct) type;
    if (!struct.id().isEmpty() || depth <= 0 || struct.fields().isEmpty()) {
      return struct.id().isEmpty() ? "object" : struct.id();
    }
    for (Field field : struct.fields().values()) {
      parts.add(field.name() + ": " + (parts.size() < 6 ? name(field.type(), depth - 1) : ""));
    }
    return "{" + some(parts, ", ") + "}";
  }

  private static String some(Collection<String> parts, String separator) {
    List<String> all = new ArrayList<>(parts);
    return all.size() <= 6
        ? String.join(separator, all)
        : String.join(separator, all.subList(0, 6)) + separator + "...";
  }

  /** The bounds and pattern in words, such as "at least 1"; empty when there are none. */
  public static String limits(Type type) {
    Type resolved = resolve(type);
    if (resolved instanceof Type.Int number) {
      return range(number.min(), number.max(), "");
    } else if (resolved instanceof Type.Real number) {
      return range(number.min(), number.max(), "");
    } else if (resolved instanceof Type.ListOf list) {
      return range(list.min(), list.max(), " item");
    } else if (resolved instanceof Type.MapOf map) {
      return range(map.min(), map.max(), " key");
    } else if (resolved instanceof Type.Text text) {
      String length = range(text.min(), text.max(), " character");
      return text.pattern() == null
          ? length
          : (length.isEmpty() ? "" : length + ", ") + "matching " + text.pattern();
    }
    return "";
  }

  /** The units that a number may be written in, largest first: "in the units m, s". Else empty. */
  public static String units(Type type) {
    Type resolved = resolve(type);
    Units units =
        resolved instanceof Type.Int whole
            ? whole.units()
            : resolved instanceof Type.Real real ? real.units() : null;
    if (units == null) {
      return "";
    }
    StringJoiner names = new StringJoiner(", ", "in the units ", "");
    new TreeMap<>(units.multipliers())
        .descendingMap()
        .values()
        .forEach(unit -> names.add(unit.get(0)));
    return names.add(units.base().get(0)).toString();
  }

  private static String range(@Nullable Number min, @Nullable Number max, String unit) {
    Number last = max != null ? max : min;
    if (last == null) {
      return "";
    }
    String end = plain(last) + (unit.isEmpty() || last.doubleValue() == 1 ? unit : unit + "s");
    return min == null
        ? "at most " + end
        : max == null ? "at least " + end : "from " + plain(min) + " to " + end;
  }

  private static String plain(Number number) {
    String text = number.toString();
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
