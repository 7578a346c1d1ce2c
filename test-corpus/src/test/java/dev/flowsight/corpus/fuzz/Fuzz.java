package dev.flowsight.corpus.fuzz;

import java.util.function.Consumer;

/** Jazzer's entry point. The property {@code target} names a method of {@link Targets}. */
public final class Fuzz {
  private static final Consumer<byte[]> TARGET =
      switch (System.getProperty("target")) {
        case "yaml" -> Targets::yaml;
        case "arcaflow" -> Targets::arcaflow;
        case "cel" -> Targets::cel;
        case "paths" -> Targets::paths;
        case "check" -> Targets::check;
        case "atp" -> Targets::atp;
        default -> throw new IllegalArgumentException("no such target");
      };

  private Fuzz() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    TARGET.accept(bytes);
  }
}
