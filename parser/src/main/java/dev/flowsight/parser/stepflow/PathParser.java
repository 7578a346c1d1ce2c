package dev.flowsight.parser.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.List;

/** Reads a path up to its first fault, and keeps the parts before it. */
final class PathParser {
  private final String text;
  private final int end;
  private final List<JsonPath.Part> parts = new ArrayList<>();
  private final List<SyntaxError> errors = new ArrayList<>();
  private int at;

  PathParser(String text) {
    this.text = text;
    this.at = text.length() - text.stripLeading().length();
    this.end = text.stripTrailing().length();
  }

  JsonPath parse() {
    if (text.isEmpty()) {
      return JsonPath.WHOLE;
    }
    if (!text.startsWith("$", at)) {
      var key = new JsonPath.Key(text, new Span(0, text.length()), false);
      return new JsonPath(List.of(key), true, List.of());
    }
    at++;
    return rest(false);
  }

  JsonPath parseDotted() {
    if (text.isBlank() || text.startsWith("$", at)) {
      return parse();
    }
    if (text.charAt(at) != '[') {
      name();
    }
    return rest(true);
  }

  private JsonPath rest(boolean bare) {
    while (at < end && errors.isEmpty()) {
      char next = text.charAt(at++);
      if (next == '.') {
        name();
      } else if (next == '[') {
        bracket();
      } else {
        errors.add(new SyntaxError(new Span(at - 1, end), "expected \".\" or \"[\" in this path"));
      }
    }
    return new JsonPath(List.copyOf(parts), bare, List.copyOf(errors));
  }

  private void name() {
    int start = at;
    while (at < end && text.charAt(at) != '.' && text.charAt(at) != '[') {
      at++;
    }
    parts.add(new JsonPath.Key(text.substring(start, at), new Span(start, at), false));
  }

  private void bracket() {
    int open = at - 1;
    int close = text.indexOf(']', at);
    String inside = text.substring(at, close < 0 ? end : close);
    int start = at + inside.length() - inside.stripLeading().length();
    inside = inside.strip();
    boolean opensQuote = inside.startsWith("\"") || inside.startsWith("'");
    boolean quoted = opensQuote && inside.length() > 1 && inside.endsWith(inside.substring(0, 1));
    if (opensQuote) {
      // A half-typed key stays in the path, so that it can be completed.
      String name = inside.substring(1, inside.length() - (quoted ? 1 : 0));
      parts.add(new JsonPath.Key(name, new Span(start + 1, start + 1 + name.length()), true));
    }
    if (close < 0) {
      errors.add(new SyntaxError(new Span(open, end), "this \"[\" is never closed"));
      return;
    }
    at = close + 1;
    if (quoted) {
      return;
    }
    try {
      long position = Long.parseUnsignedLong(inside);
      Span digits = new Span(start, start + inside.length());
      parts.add(new JsonPath.Index(position < 0 ? Long.MAX_VALUE : position, digits));
    } catch (NumberFormatException e) {
      errors.add(new SyntaxError(new Span(open, at), whyNot(inside)));
    }
  }

  private static String whyNot(String inside) {
    if (inside.equals("*")) {
      return "a path has no wildcards: it selects one value";
    }
    if (inside.startsWith("-")) {
      return "an index counts from 0 and cannot be negative";
    }
    if (inside.startsWith("?")) {
      return "a path has no filters: it selects one value";
    }
    if (inside.contains(":")) {
      return "a path has no slices: it selects one value";
    }
    return "expected an index or a quoted key between the brackets";
  }
}
