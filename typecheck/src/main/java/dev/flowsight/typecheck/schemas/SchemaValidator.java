package dev.flowsight.typecheck.schemas;

import dev.flowsight.typecheck.names.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.everit.json.schema.ConstSchema;
import org.everit.json.schema.FormatValidator;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.everit.json.schema.regexp.RE2JRegexpFactory;
import org.everit.json.schema.regexp.Regexp;
import org.everit.json.schema.regexp.RegexpMatchingFailure;
import org.json.JSONArray;
import org.json.JSONObject;
import org.jspecify.annotations.Nullable;

/** Validates plain values against a JSON Schema with everit. It never fetches a reference. */
public final class SchemaValidator {
  /** everit names the key only in its message. */
  private static final Pattern EXTRA_KEY =
      Pattern.compile("^extraneous key \\[(.*)] is not permitted$");

  private final @Nullable Schema schema;

  /**
   * A fault at a path of keys and indexes; {@code PlainValues.locate} finds its node.
   *
   * @param extraKey the key that {@code additionalProperties} does not allow; otherwise null
   */
  public record Violation(
      List<String> path, String keyword, String message, @Nullable String extraKey) {
    @Override
    public String toString() {
      return path.isEmpty() ? message : String.join(".", path) + ": " + message;
    }
  }

  /** A pattern that {@link Draft7} has kept. Messages show it as it was written. */
  private record Matching(String written, Regexp re2) implements Regexp {
    Matching(String written) {
      this(
          written,
          new RE2JRegexpFactory()
              .createHandler(EcmaPatterns.toRe2(written).orElseThrow().pattern()));
    }

    @Override
    public Optional<RegexpMatchingFailure> patternMatchingFailure(String text) {
      return re2.patternMatchingFailure(text);
    }

    @Override
    public String toString() {
      return written;
    }
  }

  /** Takes the place of everit's own, which knows only public top-level domains. */
  private record Formatted(StringFormat format) implements FormatValidator {
    @Override
    public Optional<String> validate(String text) {
      return format.accepts(text)
          ? Optional.empty()
          : Optional.of(
              "%s is not a valid %s, such as %s"
                  .formatted(Spelling.quote(text), format.word(), format.example()));
    }

    @Override
    public String formatName() {
      return format.word();
    }
  }

  private SchemaValidator(@Nullable Schema schema) {
    this.schema = schema;
  }

  public static SchemaValidator of(@Nullable Object schema) {
    return of(schema, schema);
  }

  /** {@code root} is the document in which {@code #/...} references are looked up. */
  public static SchemaValidator of(@Nullable Object schema, @Nullable Object root) {
    try {
      SchemaLoader.SchemaLoaderBuilder loader =
          SchemaLoader.builder()
              .draftV7Support()
              .schemaClient(
                  url -> {
                    throw new IllegalArgumentException("references are never fetched");
                  })
              .regexpFactory(Matching::new)
              .enableOverrideOfBuiltInFormatValidators()
              .schemaJson(json(Draft7.rewrite(schema, root)));
      for (StringFormat format : StringFormat.values()) {
        loader.addFormatValidator(new Formatted(format));
      }
      return new SchemaValidator(loader.build().load().build());
    } catch (RuntimeException | StackOverflowError e) {
      return new SchemaValidator(null);
    }
  }

  /** A schema that is circular finds no fault in any value. */
  public List<Violation> validate(@Nullable Object value) {
    List<Violation> violations = new ArrayList<>();
    try {
      if (schema != null) {
        schema.validate(json(value));
      }
    } catch (ValidationException e) {
      collect(e, violations);
      violations.sort(Comparator.comparing(Violation::toString));
    } catch (StackOverflowError e) {
      // The schema refers to itself without descending into the value, so it says nothing.
      return List.of();
    }
    return violations;
  }

  private static void collect(ValidationException failure, List<Violation> violations) {
    String keyword = Objects.requireNonNullElse(failure.getKeyword(), "");
    boolean alternatives = keyword.equals("anyOf") || keyword.equals("oneOf");
    if (!alternatives && !failure.getCausingExceptions().isEmpty()) {
      failure.getCausingExceptions().forEach(cause -> collect(cause, violations));
      return;
    }
    String message =
        alternatives
            ? "does not fit "
                + (keyword.equals("oneOf") ? "exactly one" : "any")
                + " of the schema's alternatives"
            : failure.getViolatedSchema() instanceof ConstSchema constant
                ? "expected " + JSONObject.valueToString(constant.getPermittedValue())
                : plain(failure.getErrorMessage());
    // everit escapes a key once more when it gathers several faults.
    List<String> path =
        SchemaTypes.parts(failure.getPointerToViolation()).stream()
            .map(key -> key.replace("~1", "/").replace("~0", "~"))
            .toList();
    Matcher extra =
        EXTRA_KEY.matcher(keyword.equals("additionalProperties") ? failure.getErrorMessage() : "");
    violations.add(new Violation(path, keyword, message, extra.matches() ? extra.group(1) : null));
  }

  /** Puts JSON's words in place of everit's Java class names. */
  private static String plain(String message) {
    if (!message.startsWith("expected type: ")) {
      return message
          .replaceFirst("^required key \\[(.*)] not found$", "the required key \"$1\" is missing")
          .replaceFirst(EXTRA_KEY.pattern(), "the key \"$1\" is not allowed");
    }
    return message
        .replace("expected type: ", "expected ")
        .replace("found: ", "found ")
        .replace("JSONObject", "object")
        .replace("JSONArray", "array")
        .replace("BigInteger", "integer")
        .replace("Double", "number")
        .replace("BigDecimal", "number")
        .toLowerCase(Locale.ROOT);
  }

  private static Object json(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      JSONObject object = new JSONObject();
      map.forEach((key, inner) -> object.put(String.valueOf(key), json(inner)));
      return object;
    } else if (value instanceof List<?> list) {
      JSONArray array = new JSONArray();
      list.forEach(item -> array.put(json(item)));
      return array;
    } else if (value instanceof Number number) {
      // JSON Schema counts 1.0 as an integer, and everit wants sizes as Integers.
      double real = number.doubleValue();
      if (real == (int) real) {
        return (int) real;
      }
      if (real % 1 == 0) {
        return new BigDecimal(number.toString()).toBigInteger();
      }
      return Double.isFinite(real) ? number : number.toString();
    }
    return value == null ? JSONObject.NULL : value;
  }
}
