package dev.flowsight.typecheck.incremental;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A lookup that units share, such as each step's type by its id. Each key is computed once for an
 * analysis. Keys and values are compared with {@code equals} between versions of the file, so they
 * must hold no node and no span.
 */
public final class TrackedLookup<K, V> {
  /** Far deeper than steps that are asked for in file order ever go, and safe for the stack. */
  private static final int DEEPEST = 150;

  private final Function<Query, @Nullable Object> asker;
  private final String name;
  private final V fallback;
  private final Function<K, V> compute;
  private final Map<K, V> known = new HashMap<>();
  private int depth;

  public TrackedLookup(
      Function<Query, @Nullable Object> asker, String name, V fallback, Function<K, V> compute) {
    this.asker = asker;
    this.name = name;
    this.fallback = fallback;
    this.compute = compute;
  }

  /** The value; the fallback for a key whose value depends on itself. */
  @SuppressWarnings("unchecked")
  public V get(K key) {
    return (V) Objects.requireNonNull(asker.apply(new Query(Query.Kind.LOOKUP, key, name)));
  }

  @SuppressWarnings("unchecked")
  public Object answer(Object subject) {
    K key = (K) subject;
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    if (depth == DEEPEST) {
      return fallback;
    }
    known.put(key, fallback);
    depth++;
    value = compute.apply(key);
    depth--;
    known.put(key, value);
    return value;
  }
}
