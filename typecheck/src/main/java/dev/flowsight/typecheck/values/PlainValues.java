package dev.flowsight.typecheck.values;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plain values from YAML trees, and their places there. Maps keep their order. */
public final class PlainValues {
  private PlainValues() {}

  /** The value by YAML's core schema; of a repeated key the last wins. */
  public static @Nullable Object of(Node node) {
    return of(node, PlainValues::scalar);
  }

  /** The same for an engine that reads scalars in a way of its own. */
  public static @Nullable Object of(Node node, Function<Scalar, @Nullable Object> scalars) {
    if (node instanceof Scalar scalar) {
      return scalars.apply(scalar);
    }
    if (node instanceof Sequence) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Node item : node.items()) {
        items.add(of(item, scalars));
      }
      return items;
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Entry entry : node.entries()) {
      map.put(entry.name(), of(entry.value(), scalars));
    }
    return map;
  }

  /** Null, a Boolean, a Long, a Double or the text. As in JSON, {@code 007} is not a number. */
  public static @Nullable Object scalar(Scalar scalar) {
    String text = scalar.text();
    if (scalar.style() != Scalar.Style.PLAIN || scalar.hasTag("!!str")) {
      return text;
    }
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> null;
      case "true", "True", "TRUE" -> Boolean.TRUE;
      case "false", "False", "FALSE" -> Boolean.FALSE;
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
      case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
      case ".nan", ".NaN", ".NAN" -> Double.NaN;
      default -> numberOr(text);
    };
  }

  private static Object numberOr(String text) {
    int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    if (start == text.length() || "0123456789.".indexOf(text.charAt(start)) < 0) {
      return text;
    }
    try {
      if (text.startsWith("0x") || text.startsWith("0o")) {
        return Long.parseLong(text.substring(2), text.charAt(1) == 'x' ? 16 : 8);
      }
      boolean whole = true;
      for (int i = start; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c < '0' || c > '9') {
          whole = false;
          if (".eE+-".indexOf(c) < 0) {
            return text;
          }
        }
      }
      if (whole && text.charAt(start) == '0' && text.length() > start + 1) {
        return text;
      }
      if (whole && text.length() <= 20 && new BigInteger(text).bitLength() < 64) {
        return Long.parseLong(text);
      }
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return text;
    }
  }

  /** The type of a value: closed objects, and lists of whatever their items are. */
  public static Type typeOf(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      List<Field> fields = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        fields.add(Field.required(String.valueOf(entry.getKey()), typeOf(entry.getValue()), ""));
      }
      return Type.struct("", fields);
    } else if (value instanceof List<?> list) {
      Set<Type> items = new LinkedHashSet<>();
      for (Object item : list) {
        items.add(typeOf(item));
      }
      return Type.list(items.size() > 16 ? Type.UNKNOWN : Type.union(new ArrayList<>(items)));
    } else if (value instanceof Double) {
      return Type.real();
    } else if (value instanceof Number) {
      return Type.integer();
    }
    return value == null ? Type.NULL : value instanceof Boolean ? Type.BOOL : Type.text();
  }

  /** The node at a path of keys and indexes, or the deepest one on the way that exists. */
  public static Node locate(Node root, List<String> path) {
    Node node = root;
    for (String part : path) {
      Node next = null;
      for (Entry entry : node.entries()) {
        next = entry.name().equals(part) ? entry.value() : next;
      }
      for (int i = 0; i < node.items().size(); i++) {
        next = Integer.toString(i).equals(part) ? node.items().get(i) : next;
      }
      if (next == null) {
        break;
      }
      node = next;
    }
    return node;
  }
}
