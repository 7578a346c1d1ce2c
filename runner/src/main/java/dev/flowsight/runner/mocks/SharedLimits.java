package dev.flowsight.runner.mocks;

import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The limits of a scalar that has to fit two types. */
final class SharedLimits {
  private SharedLimits() {}

  /** A type whose sample fits both; the declared one if none is found. Both are resolved. */
  static Type of(Type declared, Type wanted) {
    Type both = intersection(declared, wanted);
    return both == declared || fits(Samples.of(both), declared) ? both : declared;
  }

  private static Type intersection(Type declared, Type wanted) {
    if (declared instanceof Type.Choice choice) {
      return choice.open()
          ? declared
          : Objects.requireNonNullElse(allowed(choice, wanted), declared);
    } else if (wanted instanceof Type.Choice choice) {
      Type.Choice left = allowed(choice, declared);
      return left == null ? declared : new Type.Choice(declared, left.options(), left.open());
    } else if (declared instanceof Type.Int one && wanted instanceof Type.Int other) {
      return new Type.Int(
          larger(one.min(), other.min()), smaller(one.max(), other.max()), one.units());
    } else if (declared instanceof Type.Real one && wanted instanceof Type.Real other) {
      return new Type.Real(
          larger(one.min(), other.min()), smaller(one.max(), other.max()), one.units());
    } else if (declared instanceof Type.Text one && wanted instanceof Type.Text other) {
      boolean isOwn =
          one.pattern() != null && (other.pattern() == null || fits(Samples.of(one), other));
      return new Type.Text(
          larger(one.min(), other.min()),
          smaller(one.max(), other.max()),
          isOwn ? one.pattern() : other.pattern());
    }
    return declared;
  }

  /** The options that fit the other type; null if none does. */
  private static Type.@Nullable Choice allowed(Type.Choice choice, Type other) {
    Map<String, String> options = new LinkedHashMap<>(choice.options());
    options.keySet().removeIf(option -> !fits(Samples.key(option, choice.base()), other));
    return options.isEmpty() ? null : new Type.Choice(choice.base(), options, choice.open());
  }

  private static boolean fits(@Nullable Object value, Type type) {
    if (type instanceof Type.Choice choice) {
      return choice.open() || choice.options().containsKey(String.valueOf(value));
    } else if (type instanceof Type.Int number) {
      return value instanceof Long whole && within(whole, number.min(), number.max());
    } else if (type instanceof Type.Real number) {
      return value instanceof Number real && within(real.doubleValue(), number.min(), number.max());
    }
    return type instanceof Type.Text text
        && value instanceof String written
        && within((long) written.length(), text.min(), text.max())
        && (text.pattern() == null || PatternSamples.matches(text.pattern(), written));
  }

  private static <T extends Comparable<T>> boolean within(
      T value, @Nullable T min, @Nullable T max) {
    return value.equals(larger(value, min)) && value.equals(smaller(value, max));
  }

  static <T extends Comparable<T>> @Nullable T larger(@Nullable T one, @Nullable T other) {
    return one == null || (other != null && other.compareTo(one) > 0) ? other : one;
  }

  static <T extends Comparable<T>> @Nullable T smaller(@Nullable T one, @Nullable T other) {
    return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
  }
}
