package dev.flowsight.typecheck.values;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one segment of a path found in a plain value. The value may itself be null. */
public record Found(@Nullable Object value) {
  public static Optional<Found> field(@Nullable Object owner, String name) {
    return owner instanceof Map<?, ?> map && map.containsKey(name)
        ? Optional.of(new Found(map.get(name)))
        : Optional.empty();
  }

  public static Optional<Found> item(@Nullable Object owner, long index) {
    return owner instanceof List<?> list && index >= 0 && index < list.size()
        ? Optional.of(new Found(list.get((int) index)))
        : Optional.empty();
  }
}
