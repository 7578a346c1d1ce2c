package dev.flowsight.typecheck.arcaflow.values;

import java.util.OptionalLong;

/** Reads integers as the engine does: a sign and ASCII digits, in 64 bits. */
public final class Integers {
  private Integers() {}

  public static OptionalLong parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '9') {
        return OptionalLong.empty();
      }
    }
    try {
      return OptionalLong.of(Long.parseLong(text));
    } catch (NumberFormatException notOne) {
      return OptionalLong.empty();
    }
  }
}
