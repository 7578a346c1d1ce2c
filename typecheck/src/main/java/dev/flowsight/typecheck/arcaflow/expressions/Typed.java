package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import org.jspecify.annotations.Nullable;

/** An expression's type, and its value when that is the same on every run. */
public record Typed(Type type, @Nullable Object constant) {
  static final Typed UNKNOWN = of(Type.UNKNOWN);

  static Typed of(Type type) {
    return new Typed(type, null);
  }

  Type resolved() {
    return Types.resolve(type);
  }
}
