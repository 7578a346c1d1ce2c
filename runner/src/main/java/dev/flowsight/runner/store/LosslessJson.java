package dev.flowsight.runner.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Wraps what JSON cannot hold, such as integer keys and NaN, so that a value comes back equal. */
final class LosslessJson {
  private static final String MAP = "$map";
  private static final String FLOAT = "$float";
  private static final String BYTES = "$bytes";
  private static final Set<String> TAGS = Set.of(MAP, FLOAT, BYTES);

  private LosslessJson() {}

  static @Nullable Object wrap(@Nullable Object value) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      return Map.of(FLOAT, number.toString());
    }
    if (value instanceof byte[] bytes) {
      return Map.of(BYTES, Base64.getEncoder().encodeToString(bytes));
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(LosslessJson::wrap).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    if (map.keySet().stream().allMatch(key -> key instanceof String && !TAGS.contains(key))) {
      var copy = new LinkedHashMap<Object, Object>();
      map.forEach((key, item) -> copy.put(key, wrap(item)));
      return copy;
    }
    var pairs = new ArrayList<Object>();
    map.forEach((key, item) -> pairs.add(Arrays.asList(wrap(key), wrap(item))));
    return Map.of(MAP, pairs);
  }

  static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(LosslessJson::unwrap).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    if (map.get(FLOAT) instanceof String text) {
      return Double.valueOf(text);
    }
    if (map.get(BYTES) instanceof String text) {
      return Base64.getDecoder().decode(text);
    }
    var copy = new LinkedHashMap<Object, Object>();
    if (map.get(MAP) instanceof List<?> pairs) {
      for (Object pair : pairs) {
        copy.put(unwrap(((List<?>) pair).get(0)), unwrap(((List<?>) pair).get(1)));
      }
    } else {
      map.forEach((key, item) -> copy.put(key, unwrap(item)));
    }
    return copy;
  }
}
