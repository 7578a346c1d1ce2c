package dev.flowsight.typecheck.types;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The named types of one scope. They are filled in after the references to them are made, which is
 * what allows recursion; two tables are equal when they were read from equal sources.
 */
public final class Definitions {
  private final Object source;
  private final Map<String, Type> types = new ConcurrentHashMap<>();

  /** {@code source} must determine every type: the schema's text or its plain value. */
  public Definitions(Object source) {
    this.source = source;
  }

  public void define(String name, Type type) {
    types.put(name, type);
  }

  public Optional<Type> find(String name) {
    return Optional.ofNullable(types.get(name));
  }

  public Set<String> names() {
    return new TreeSet<>(types.keySet());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Definitions that && source.equals(that.source));
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }
}
