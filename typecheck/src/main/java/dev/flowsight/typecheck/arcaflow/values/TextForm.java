package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.typecheck.types.Role;
import dev.flowsight.typecheck.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * The role of a string whose pattern is too hard to read. Messages give these words in its place.
 */
public record TextForm(String words) implements Role {
  public static Type.Text of(@Nullable Long max, String pattern, String words) {
    return new Type.Text(null, max, pattern, new TextForm(words));
  }
}
