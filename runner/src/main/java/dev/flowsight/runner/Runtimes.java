package dev.flowsight.runner;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;

/** The languages that can run, in the order of their lines in {@code META-INF/services}. */
public final class Runtimes {
  private static final List<DialectRuntime> ALL =
      ServiceLoader.load(DialectRuntime.class, DialectRuntime.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Runtimes() {}

  public static List<DialectRuntime> all() {
    return ALL;
  }

  public static Optional<DialectRuntime> of(String dialect) {
    return all().stream().filter(runtime -> runtime.dialect().equals(dialect)).findFirst();
  }

  /** What the first language that has it offers. */
  public static <T> T first(Function<DialectRuntime, Optional<T>> offer) {
    return ALL.stream().map(offer).flatMap(Optional::stream).findFirst().orElseThrow();
  }
}
