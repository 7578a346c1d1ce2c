package dev.flowsight.typecheck.cel;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list that an expression has made, by writing it out or with {@code filter} or {@code map}.
 * cel-go hands such a list to its caller as another Go type than a list of the data.
 */
public final class BuiltList extends AbstractList<@Nullable Object> {
  private final List<? extends @Nullable Object> items;

  BuiltList(List<? extends @Nullable Object> items) {
    this.items = items;
  }

  @Override
  public @Nullable Object get(int index) {
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }
}
