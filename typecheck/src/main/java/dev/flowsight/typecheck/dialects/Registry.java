package dev.flowsight.typecheck.dialects;

import java.util.ArrayList;
import java.util.List;

/**
 * Makes the languages that a registry lists. They are listed by name, because they import the
 * package that lists them. A {@code ServiceLoader} would do, but it opens the jar, which the
 * class-data archive otherwise spares a short check: some 40 ms.
 */
public final class Registry {
  private Registry() {}

  public static <T> List<T> load(Class<T> type, String... classNames) {
    List<T> all = new ArrayList<>();
    for (String name : classNames) {
      try {
        all.add(Class.forName(name).asSubclass(type).getConstructor().newInstance());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot load the language " + name, e);
      }
    }
    return List.copyOf(all);
  }
}
