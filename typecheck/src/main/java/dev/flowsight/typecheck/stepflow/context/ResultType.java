package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Found;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a step gives to those that refer to it.
 *
 * @param certain whether every run has this type; a declared schema is only the author's word
 * @param stored for {@code put_blob}, the type of the data
 * @param flow for {@code put_blob}, the flow that it stores
 * @param fallback the result after a failure, if it is a constant that its readers must cope with
 */
public record ResultType(
    Type type, boolean certain, Type stored, Signature flow, @Nullable Found fallback) {
  public static final ResultType UNKNOWN = of(Type.UNKNOWN, true);

  public static ResultType of(Type type, boolean certain) {
    return new ResultType(type, certain, Type.UNKNOWN, Signature.UNKNOWN, null);
  }

  public ResultType withFallback(@Nullable Found other) {
    return new ResultType(type, certain, stored, flow, other);
  }

  /**
   * A flow's input and output.
   *
   * @param reads the paths into its input that have not been checked against a call
   */
  public record Signature(Type input, Type output, boolean certain, List<InputRead> reads) {
    public static final Signature UNKNOWN =
        new Signature(Type.UNKNOWN, Type.UNKNOWN, true, List.of());
  }

  /** A path as text and as keys and indexes, and whether every run needs a value there. */
  public record InputRead(String path, List<Object> keys, boolean unconditional) {}

  /** Types that pass from step to step can double each time, so a large one is forgotten. */
  public static Type bounded(Type type) {
    return size(type, 300) < 0 ? Type.UNKNOWN : type;
  }

  private static int size(Type type, int budget) {
    int left = budget - 1;
    List<Type> parts = new ArrayList<>();
    if (type instanceof Type.Struct struct) {
      for (Field field : struct.fields().values()) {
        parts.add(field.type());
      }
    } else if (type instanceof Type.ListOf list) {
      parts.add(list.items());
    } else if (type instanceof Type.Union union) {
      parts.addAll(union.members());
    }
    for (int i = 0; i < parts.size() && left >= 0; i++) {
      left = size(parts.get(i), left);
    }
    return left;
  }
}
