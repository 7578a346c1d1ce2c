package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.parser.arcaflow.Expression;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** One call of a built-in function, with its arguments evaluated. */
final class BuiltinInvocation {
  private static final int MAX_PRECISION = 10_000;

  private final Expression.Call call;
  private final List<Object> arguments;
  private final EvaluationHost host;

  BuiltinInvocation(Expression.Call call, List<Object> arguments, EvaluationHost host) {
    this.call = call;
    this.arguments = arguments;
    this.host = host;
  }

  Object result() {
    if (call.preprocessor() && call.name().equals("file") && arguments.size() == 1) {
      return read();
    }
    Optional<Builtin> found = call.preprocessor() ? Optional.empty() : Builtin.named(call.name());
    if (found.isEmpty()) {
      String name = call.name() + (call.preprocessor() ? "!" : "");
      throw new EvaluationException(call.nameSpan(), "no function is named \"" + name + "\"");
    }
    Optional<String> wrongCount = found.get().refuseCount(arguments.size());
    if (wrongCount.isPresent()) {
      throw new EvaluationException(call.span(), wrongCount.get());
    }
    return switch (found.get()) {
      case INT_TO_FLOAT -> (double) integer(0);
      case FLOAT_TO_INT -> toInteger(number());
      case INT_TO_STRING -> Long.toString(integer(0));
      case FLOAT_TO_STRING -> Floats.plain(number());
      case FLOAT_TO_FORMATTED_STRING -> format(number(), text(1), integer(2));
      case BOOL_TO_STRING -> argument(0, Boolean.class, "a bool").toString();
      case STRING_TO_INT -> Integers.parse(text(0)).orElseThrow(() -> isNot("an integer"));
      case STRING_TO_FLOAT -> Floats.parse(text(0)).orElseThrow(() -> isNot("a float"));
      case STRING_TO_BOOL -> toBool(text(0));
      case CEIL -> Math.ceil(number());
      case FLOOR -> Math.floor(number());
      case ROUND -> round(number());
      case ABS -> Math.abs(number());
      case TO_LOWER -> recase(text(0), false);
      case TO_UPPER -> recase(text(0), true);
      case SPLIT_STRING -> split(text(0), text(1));
      case READ_FILE -> read();
      case GET_ENV_VAR -> host.environment(text(0)).orElse(text(1));
      case BIND_CONSTANTS -> bind(argument(0, List.class, "a list"), arguments.get(1));
    };
  }

  private long toInteger(double value) {
    if (Double.isNaN(value)) {
      throw fail(0, "NaN cannot become an integer");
    }
    return value == Double.POSITIVE_INFINITY ? Long.MAX_VALUE : Floats.truncate(value);
  }

  private String format(double value, String format, long precision) {
    if (format.isEmpty()) {
      throw fail(1, "the format is empty; use \"f\", \"e\" or \"g\"");
    } else if (precision > MAX_PRECISION) {
      throw fail(2, "the precision may be at most " + MAX_PRECISION);
    }
    return Floats.format(value, format.charAt(0), (int) Math.max(-1, precision));
  }

  private boolean toBool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "1", "t", "true" -> true;
      case "0", "f", "false" -> false;
      default -> throw isNot("one of 1, t, true, 0, f and false");
    };
  }

  private static double round(double value) {
    double size = Math.abs(value);
    double whole = Math.floor(size);
    return Math.copySign(size - whole >= 0.5 ? whole + 1 : whole, value);
  }

  /** One code point to one, so that "ß" stays. */
  private static String recase(String text, boolean upper) {
    var result = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      result.appendCodePoint(upper ? Character.toUpperCase(point) : Character.toLowerCase(point));
    }
    return result.toString();
  }

  private static List<String> split(String text, String separator) {
    if (separator.isEmpty()) {
      return text.codePoints().mapToObj(Character::toString).toList();
    }
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, start)) {
      pieces.add(text.substring(start, at));
      start = at + separator.length();
    }
    pieces.add(text.substring(start));
    return pieces;
  }

  private String read() {
    try {
      return call.preprocessor() ? host.preloadedFile(text(0)) : host.readFile(text(0));
    } catch (IOException e) {
      String reason = e instanceof NoSuchFileException ? "no such file" : e.getMessage();
      throw fail(0, "cannot read " + ValueText.show(text(0)) + ": " + reason);
    }
  }

  private static List<Object> bind(List<?> items, Object constant) {
    List<Object> pairs = new ArrayList<>();
    for (Object item : items) {
      Map<String, Object> pair = new LinkedHashMap<>();
      pair.put("item", item);
      pair.put("constant", constant);
      pairs.add(pair);
    }
    return pairs;
  }

  private long integer(int index) {
    return argument(index, Long.class, "an integer");
  }

  private double number() {
    return argument(0, Double.class, "a float");
  }

  private String text(int index) {
    return argument(index, String.class, "a string");
  }

  private <T> T argument(int index, Class<T> kind, String wanted) {
    Object value = arguments.get(index);
    if (!kind.isInstance(value)) {
      throw fail(index, call.name() + " takes " + wanted + " here, not " + ValueText.kind(value));
    }
    return kind.cast(value);
  }

  private EvaluationException isNot(String wanted) {
    return fail(0, ValueText.show(arguments.get(0)) + " is not " + wanted);
  }

  private EvaluationException fail(int index, String message) {
    return new EvaluationException(call.arguments().get(index).span(), message);
  }
}
