package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.types.Units;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts a value to a scalar type and holds it to that type's limits. */
public final class Scalars {
  private Scalars() {}

  /** Whether a resolved type is a string, number, bool, enum or pattern. */
  public static boolean isScalar(Type type) {
    return type instanceof Type.Text
        || type instanceof Type.Int
        || type instanceof Type.Real
        || type instanceof Type.Choice
        || type == Type.BOOL
        || type == Type.PATTERN;
  }

  /** The type must pass {@link #isScalar}. */
  public static Object convert(Object value, Type type) throws Rejection {
    if (type instanceof Type.Int wanted) {
      long number = integer(value, wanted.units());
      within(number, wanted.min(), wanted.max(), value, type);
      return number;
    } else if (type instanceof Type.Real wanted) {
      double number = real(value, wanted.units());
      if ((wanted.min() != null && number < wanted.min())
          || (wanted.max() != null && number > wanted.max())) {
        throw outside(value, type);
      }
      return number;
    } else if (type instanceof Type.Text wanted) {
      String text = text(value);
      within(text.getBytes(StandardCharsets.UTF_8).length, wanted.min(), wanted.max(), text, type);
      if (wanted.pattern() != null && !CachedPatterns.finds(wanted.pattern(), text)) {
        throw new Rejection(
            wanted.role() instanceof TextForm form
                ? "the engine takes only " + form.words()
                : ValueText.show(text) + " does not match " + wanted.pattern());
      }
      return text;
    } else if (type instanceof Type.Choice choice) {
      Object converted = convert(value, choice.base());
      if (!choice.open() && !choice.options().containsKey(converted.toString())) {
        throw new Rejection("expected " + Types.phrase(type) + ", found " + ValueText.show(value));
      }
      return converted;
    } else if (type == Type.PATTERN) {
      Optional<String> fault = CachedPatterns.fault(text(value));
      if (fault.isPresent()) {
        throw new Rejection(ValueText.show(value) + " is not an RE2 pattern: " + fault.get());
      }
      return text(value);
    }
    return bool(value).orElseThrow(() -> isNot("a bool", value));
  }

  /** A schema takes more words for a bool than {@code stringToBool} does. */
  public static Optional<Boolean> bool(@Nullable Object value) {
    return switch (String.valueOf(value).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "on", "1", "enable", "enabled" -> Optional.of(true);
      case "false", "no", "n", "off", "0", "disable", "disabled" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  static void within(long size, @Nullable Long min, @Nullable Long max, Object value, Type type)
      throws Rejection {
    if ((min != null && size < min) || (max != null && size > max)) {
      throw outside(value, type);
    }
  }

  private static Rejection outside(Object value, Type type) {
    Type bounds =
        type instanceof Type.Text text ? new Type.Text(text.min(), text.max(), null) : type;
    String found =
        value instanceof List<?> list
            ? Integer.toString(list.size())
            : value instanceof Map<?, ?> map ? Integer.toString(map.size()) : ValueText.show(value);
    return new Rejection("expected " + Types.limits(bounds) + ", found " + found);
  }

  private static long integer(Object value, @Nullable Units units) throws Rejection {
    if (value instanceof String text) {
      if (units == null) {
        return Integers.parse(text).orElseThrow(() -> isNot("an integer", value));
      } else if (Quantities.parse(text, units) instanceof Long whole) {
        return whole;
      }
    } else if (value instanceof Double number) {
      if ((double) Floats.truncate(number) == number) {
        return Floats.truncate(number);
      }
    } else if (value instanceof Number number) {
      return number.longValue();
    } else if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    throw isNot("an integer", value);
  }

  private static double real(Object value, @Nullable Units units) throws Rejection {
    if (value instanceof String text) {
      return units == null
          ? Floats.parse(text).orElseThrow(() -> isNot("a float", value))
          : Quantities.parse(text, units).doubleValue();
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    throw isNot("a float", value);
  }

  private static String text(Object value) throws Rejection {
    if (value instanceof Double number) {
      return Floats.format(number, 'f', 6);
    } else if (value instanceof String || value instanceof Number) {
      return value.toString();
    }
    throw isNot("a string", value);
  }

  static Rejection isNot(String wanted, Object value) {
    return new Rejection(
        Rejection.Kind.WRONG_TYPE, "expected " + wanted + ", found " + ValueText.show(value));
  }
}
