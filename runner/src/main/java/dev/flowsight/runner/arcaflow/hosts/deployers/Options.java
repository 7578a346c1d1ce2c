package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.typecheck.arcaflow.values.Scalars;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part of a deployer's config. Whatever is absent reads as empty. */
record Options(@Nullable Object value) {
  Options at(String key) {
    return new Options(map().get(key));
  }

  Map<String, Object> map() {
    var map = new LinkedHashMap<String, Object>();
    if (value instanceof Map<?, ?> given) {
      given.forEach((key, item) -> map.put(String.valueOf(key), item));
    }
    return map;
  }

  List<Options> items() {
    return value instanceof List<?> list ? list.stream().map(Options::new).toList() : List.of();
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
}
