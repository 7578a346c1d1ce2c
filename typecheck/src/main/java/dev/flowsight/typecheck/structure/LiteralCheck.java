package dev.flowsight.typecheck.structure;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Patterns;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks a scalar's value against a type: its kind first, then its bounds. */
public final class LiteralCheck {
  private LiteralCheck() {}

  /** {@code value} is what the engine makes of {@code scalar}; {@code expected} is resolved. */
  public static Optional<Finding> fault(
      Scalar scalar, @Nullable Object value, Type expected, Severity severity) {
    if (expected instanceof Type.Choice choice) {
      if (choice.open() || !isKind(value, choice.base())) {
        return choice.open()
            ? fault(scalar, value, choice.base(), severity)
            : Optional.of(mismatch(scalar, expected, severity));
      }
      if (choice.options().containsKey(String.valueOf(value))) {
        return Optional.empty();
      }
      String message = Spelling.quote(scalar.text()) + " is not " + Types.phrase(choice);
      Finding finding = Finding.of(severity, Code.INVALID_VALUE, scalar.textSpan(), message);
      Optional<Spelling.Guess> guess = Spelling.closest(scalar.text(), choice.options().keySet());
      Finding suggested = guess.map(finding::suggesting).orElse(finding);
      // The message already names a lone choice, so only the fix is added.
      return Optional.of(
          choice.options().size() == 1 && guess.isPresent()
              ? finding.withFix(suggested.fixes().get(0))
              : suggested);
    }
    if (!isKind(value, expected)) {
      return Optional.of(mismatch(scalar, expected, severity));
    }
    if (isWithinLimits(value, expected)) {
      return Optional.empty();
    }
    String message =
        expected == Type.PATTERN
            ? Spelling.quote(scalar.text()) + " is not a valid RE2 pattern"
            : "expected "
                + Types.phrase(expected)
                + " ("
                + Types.limits(expected)
                + "), found "
                + describe(scalar);
    return Optional.of(Finding.of(severity, Code.INVALID_VALUE, scalar.span(), message));
  }

  /** The one wording of "this is not what belongs here". */
  public static Finding mismatch(Node node, Type expected, Severity severity) {
    Type wanted = Types.resolve(expected);
    String phrase =
        wanted instanceof Type.Struct
                || wanted instanceof Type.MapOf
                || wanted instanceof Type.OneOf
            ? "a mapping"
            : Types.phrase(wanted);
    return Finding.of(
        severity,
        Code.TYPE_MISMATCH,
        node.span(),
        "expected " + phrase + ", found " + describe(node));
  }

  private static String describe(Node node) {
    if (!(node instanceof Scalar scalar)) {
      return node instanceof Mapping ? "a mapping" : "a list";
    }
    if (scalar.isAbsent()) {
      return "nothing";
    }
    return PlainValues.scalar(scalar) instanceof String
        ? "the text " + Spelling.quote(scalar.text())
        : scalar.text();
  }

  private static boolean isKind(@Nullable Object value, Type type) {
    if (type instanceof Type.Text || type == Type.PATTERN) {
      return value instanceof String;
    } else if (type instanceof Type.Int) {
      return value instanceof Long || (value instanceof Double real && real % 1 == 0);
    } else if (type instanceof Type.Real) {
      return value instanceof Number;
    }
    return type == Type.BOOL
        ? value instanceof Boolean
        : type == Type.NULL ? value == null : Types.isVague(type);
  }

  private static boolean isWithinLimits(@Nullable Object value, Type type) {
    if (type instanceof Type.Int bounds && value instanceof Number number) {
      return isBetween(number.longValue(), bounds.min(), bounds.max());
    } else if (type instanceof Type.Real bounds && value instanceof Number number) {
      return (bounds.min() == null || number.doubleValue() >= bounds.min())
          && (bounds.max() == null || number.doubleValue() <= bounds.max());
    } else if (type instanceof Type.Text bounds && value instanceof String text) {
      Pattern pattern = bounds.pattern() == null ? null : compile(bounds.pattern());
      return isBetween(text.codePointCount(0, text.length()), bounds.min(), bounds.max())
          && (pattern == null || pattern.matcher(text).find());
    }
    return type != Type.PATTERN || compile(String.valueOf(value)) != null;
  }

  static boolean isBetween(long value, @Nullable Long min, @Nullable Long max) {
    return (min == null || value >= min) && (max == null || value <= max);
  }

  private static @Nullable Pattern compile(String regex) {
    try {
      return Patterns.compile(regex);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }
}
