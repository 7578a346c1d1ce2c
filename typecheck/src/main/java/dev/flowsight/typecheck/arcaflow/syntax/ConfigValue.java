package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.typecheck.arcaflow.values.Scalars;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part of a converted config. Whatever is absent reads as empty. */
record ConfigValue(@Nullable Object value) {
  ConfigValue at(String key) {
    return new ConfigValue(map().get(key));
  }

  Map<String, Object> map() {
    var map = new LinkedHashMap<String, Object>();
    if (value instanceof Map<?, ?> given) {
      given.forEach((key, item) -> map.put(String.valueOf(key), item));
    }
    return map;
  }

  List<ConfigValue> items() {
    return value instanceof List<?> list ? list.stream().map(ConfigValue::new).toList() : List.of();
  }

  Optional<String> text(String key) {
    return Optional.ofNullable(map().get(key)).map(String::valueOf).filter(text -> !text.isEmpty());
  }

  String text(String key, String otherwise) {
    return text(key).orElse(otherwise);
  }

  List<String> texts(String key) {
    return at(key).items().stream().map(item -> String.valueOf(item.value)).toList();
  }

  boolean flag(String key) {
    return Scalars.bool(map().get(key)).orElse(false);
  }

  long number(String key, long otherwise) {
    return map().get(key) instanceof Number number ? number.longValue() : otherwise;
  }

  /** The {@code timeouts.http} of docker and kubernetes, which is converted to nanoseconds. */
  Duration httpTimeout() {
    return Duration.ofNanos(at("timeouts").number("http", Duration.ofSeconds(15).toNanos()));
  }

  /** The items of a list as plain data, in a list that the caller may change. */
  List<Object> plainItems() {
    return value instanceof List<?> list ? new ArrayList<>(list) : new ArrayList<>();
  }
}
