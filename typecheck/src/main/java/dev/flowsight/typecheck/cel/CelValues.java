package dev.flowsight.typecheck.cel;

import com.google.common.primitives.UnsignedLong;
import dev.cel.common.values.CelByteString;
import dev.cel.common.values.NullValue;
import dev.flowsight.parser.cel.Cel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of an evaluation, and what can be done with lists and maps. A scalar is in dev.cel's
 * form, a type is its {@link CelKind}, and the data's lists and maps are used as they are.
 */
final class CelValues {
  private CelValues() {}

  static Object of(@Nullable Object plain) {
    return plain == null ? NullValue.NULL_VALUE : plain;
  }

  static Object ofLiteral(Cel.Literal literal) {
    return switch (literal.kind()) {
      case NULL -> NullValue.NULL_VALUE;
      case UINT -> UnsignedLong.fromLongBits((long) literal.value());
      case BYTES ->
          CelByteString.of(((String) literal.value()).getBytes(StandardCharsets.ISO_8859_1));
      default -> literal.value();
    };
  }

  static @Nullable Object toPlain(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(String.valueOf(key), toPlain(item)));
      return copy;
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>();
      list.forEach(item -> copy.add(toPlain(item)));
      return list instanceof BuiltList ? new BuiltList(copy) : copy;
    }
    return value instanceof NullValue ? null : value;
  }

  static CelKind kindOf(Object value) {
    if (value instanceof List) {
      return CelKind.list(CelKind.DYN);
    } else if (value instanceof Map) {
      return CelKind.map(CelKind.DYN, CelKind.DYN);
    } else if (value instanceof Number) {
      return value instanceof UnsignedLong
          ? CelKind.UINT
          : value instanceof Double ? CelKind.DOUBLE : CelKind.INT;
    } else if (value instanceof String) {
      return CelKind.STRING;
    } else if (value instanceof Boolean) {
      return CelKind.BOOL;
    } else if (value instanceof CelByteString) {
      return CelKind.BYTES;
    } else if (value instanceof Instant) {
      return CelKind.TIMESTAMP;
    } else if (value instanceof Duration) {
      return CelKind.DURATION;
    }
    return value instanceof CelKind ? CelKind.TYPE : CelKind.NULL;
  }

  /** 1 for a value that has no length. */
  static long size(Object value) {
    if (value instanceof String text) {
      return text.codePointCount(0, text.length());
    } else if (value instanceof CelByteString bytes) {
      return bytes.size();
    } else if (value instanceof Map<?, ?> map) {
      return map.size();
    }
    return value instanceof List<?> list ? list.size() : 1;
  }

  static boolean equal(Object one, Object other) {
    if (one instanceof Number a && other instanceof Number b) {
      return a instanceof Double || b instanceof Double
          ? a.doubleValue() == b.doubleValue()
          : a.toString().equals(b.toString());
    } else if (one instanceof List<?> a && other instanceof List<?> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> equal(of(a.get(i)), of(b.get(i))));
    } else if (one instanceof Map<?, ?> a && other instanceof Map<?, ?> b) {
      return a.size() == b.size()
          && a.entrySet().stream()
              .allMatch(
                  entry -> {
                    Object found = find(b, entry.getKey());
                    return found != null && equal(of(entry.getValue()), found);
                  });
    }
    return one.equals(other);
  }

  static boolean isIn(Object item, Object container) {
    return container instanceof Map<?, ?> map
        ? find(map, item) != null
        : ((List<?>) container).stream().anyMatch(other -> equal(item, of(other)));
  }

  /** A sum with an empty side is the other side itself, so it may still be a {@link BuiltList}. */
  static List<?> concatenate(List<?> first, List<?> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    List<@Nullable Object> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** A field or an item; null for a missing key, which is any key of a scalar. */
  static @Nullable Object read(Object owner, Object key) throws CelFailure {
    boolean usable =
        key instanceof Number
            || (!(owner instanceof List) && (key instanceof String || key instanceof Boolean));
    if (!usable) {
      throw new CelFailure(
          kindOf(owner).phrase() + " cannot be indexed by " + kindOf(key).phrase());
    }
    if (owner instanceof List<?> list) {
      double index = ((Number) key).doubleValue();
      if (index % 1 != 0 || index < 0 || index >= list.size()) {
        throw new CelFailure("index out of bounds: " + key);
      }
      return of(list.get((int) index));
    }
    return owner instanceof Map<?, ?> map ? find(map, key) : null;
  }

  private static @Nullable Object find(Map<?, ?> map, Object key) {
    if (map.containsKey(key)) {
      return of(map.get(key));
    }
    if (key instanceof Number) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!(entry.getKey() instanceof Double) && equal(key, entry.getKey())) {
          return of(entry.getValue());
        }
      }
    }
    return null;
  }
}
