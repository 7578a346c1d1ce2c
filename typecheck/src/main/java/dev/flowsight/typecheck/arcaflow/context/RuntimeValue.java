package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a value is during a run. That can differ from its type, because the engine checks a
 * sub-workflow's output against its type and then passes it on unconverted.
 */
public sealed interface RuntimeValue {
  static RuntimeValue unknown() {
    return OfType.UNKNOWN;
  }

  /** Who made a value. */
  enum Source {
    /** Its integers are unsigned, and only the plugin knows which optional fields it fills. */
    PLUGIN,
    /** It is converted, and lacks the optional fields that were not given. */
    INPUT,
    COMPUTED
  }

  default RuntimeValue field(String name) {
    return unknown();
  }

  /** An item of a list or a value of a map; {@code index} is null if it is not known. */
  default RuntimeValue item(@Nullable Long index) {
    return unknown();
  }

  /** Whether it is a {@link SplitText}, or has that somewhere inside. */
  default boolean holdsSplitText() {
    return false;
  }

  /**
   * The result of {@code splitString}, a kind of list that the engine can neither print nor bind.
   */
  record SplitText() implements RuntimeValue {
    @Override
    public boolean holdsSplitText() {
      return true;
    }

    @Override
    public RuntimeValue item(@Nullable Long index) {
      return new OfType(Type.text(), Source.COMPUTED);
    }
  }

  /** Some value of this type. */
  record OfType(Type type, Source source) implements RuntimeValue {
    private static final OfType UNKNOWN = new OfType(Type.UNKNOWN, Source.COMPUTED);

    @Override
    public RuntimeValue field(String name) {
      Field field = Types.fields(type).get(name);
      return new OfType(field == null ? Type.UNKNOWN : field.type(), source);
    }

    @Override
    public RuntimeValue item(@Nullable Long index) {
      Type resolved = Types.resolve(type);
      return new OfType(
          resolved instanceof Type.ListOf list
              ? list.items()
              : resolved instanceof Type.MapOf map ? map.values() : Type.UNKNOWN,
          source);
    }
  }

  /** A scalar without a tag. */
  record Literal(String text) implements RuntimeValue {}

  /** Exactly these fields, of which the {@code optional} ones may be left out. */
  record Fields(Map<String, RuntimeValue> fields, Set<String> optional) implements RuntimeValue {
    @Override
    public boolean holdsSplitText() {
      return anyHoldsSplitText(fields.values());
    }

    @Override
    public RuntimeValue field(String name) {
      return fields.getOrDefault(name, unknown());
    }
  }

  /** The items of a written list, or the one value that stands for each item of another. */
  record Items(List<RuntimeValue> items) implements RuntimeValue {
    @Override
    public boolean holdsSplitText() {
      return anyHoldsSplitText(items);
    }

    @Override
    public RuntimeValue item(@Nullable Long index) {
      if (items.size() == 1) {
        return items.get(0);
      }
      return index != null && index >= 0 && index < items.size()
          ? items.get(index.intValue())
          : unknown();
    }
  }

  private static boolean anyHoldsSplitText(Collection<RuntimeValue> parts) {
    for (RuntimeValue part : parts) {
      if (part.holdsSplitText()) {
        return true;
      }
    }
    return false;
  }
}
