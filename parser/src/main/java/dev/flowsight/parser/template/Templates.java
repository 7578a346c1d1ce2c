package dev.flowsight.parser.template;

import dev.flowsight.parser.template.Segment.Form;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Scans a text for templates. Neither language has an escape, so every pair of opening braces
 * starts one; of three or more braces the last two count. A template never spans lines.
 */
public final class Templates {
  private final String text;
  private int at;
  private @Nullable SyntaxError error;

  private Templates(String text) {
    this.text = text;
  }

  /** Every template in order, whole or not. */
  public static List<Template> scan(String text) {
    int open = text.indexOf("{{");
    if (open < 0) {
      return List.of();
    }
    var scanner = new Templates(text);
    var found = new ArrayList<Template>();
    while (open >= 0) {
      while (text.startsWith("{", open + 2)) {
        open++;
      }
      Template template = scanner.template(open);
      found.add(template);
      open = text.indexOf("{{", template.span().end());
    }
    return found;
  }

  /** Replaces each template that has a value and keeps the rest. Values are not scanned again. */
  public static String fill(String text, Function<Template, Optional<String>> valueOf) {
    var filled = new StringBuilder();
    int copied = 0;
    for (Template template : scan(text)) {
      Optional<String> value = valueOf.apply(template);
      if (value.isPresent()) {
        filled.append(text, copied, template.span().start()).append(value.get());
        copied = template.span().end();
      }
    }
    return filled.append(text, copied, text.length()).toString();
  }

  /** Whether a name can follow a dot. */
  public static boolean isName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (!isNamePart(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private static boolean isNamePart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_' || c == '-';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private Template template(int open) {
    error = null;
    at = open + 2;
    skipSpaces();
    var path = new ArrayList<Segment>();
    path.add(dotted(at));
    while (peek() == '.' || peek() == '[') {
      int start = at++;
      path.add(text.charAt(start) == '.' ? dotted(start) : bracketed(start));
    }
    int pathEnd = at;
    skipSpaces();
    int rest = at;
    while (!atLimit() && !text.startsWith("}}", at)) {
      at++;
    }
    boolean closed = text.startsWith("}}", at);
    if (!closed) {
      fail(new Span(open, pathEnd), "the template is not closed with \"}}\"");
    } else if (at > rest) {
      int end = rest + text.substring(rest, at).stripTrailing().length();
      fail(new Span(rest, end), "a template holds one path and nothing else");
    }
    return new Template(
        new Span(open, closed ? at + 2 : pathEnd), List.copyOf(path), closed, error);
  }

  private Segment dotted(int start) {
    int from = at;
    while (isNamePart(peek())) {
      at++;
    }
    if (at == from) {
      fail(new Span(start, at), "expected a name");
    }
    var name = new Span(from, at);
    return new Segment(name.of(text), Form.DOTTED, name, new Span(start, at));
  }

  private Segment bracketed(int start) {
    char quote = peek();
    boolean quoted = quote == '\'' || quote == '"';
    int from = quoted ? ++at : at;
    if (quoted) {
      while (!atLimit() && peek() != quote) {
        at++;
      }
    }
    if (quoted && peek() != quote) {
      // Half-typed: take what looks like a key, and leave the closing braces alone.
      at = from;
      while (isNamePart(peek()) || peek() == '.') {
        at++;
      }
    }
    while (!quoted && isDigit(peek())) {
      at++;
    }
    var name = new Span(from, at);
    boolean whole = quoted ? accept(quote) : at > from;
    if (!accept(']') || !whole) {
      fail(new Span(start, at), "expected ['key'] or [0]");
    }
    return new Segment(
        name.of(text), quoted ? Form.QUOTED : Form.INDEXED, name, new Span(start, at));
  }

  private boolean atLimit() {
    return peek() == '\n' || peek() == '\r' || text.startsWith("{{", at);
  }

  /** The end of the text reads as the end of a line. */
  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  private boolean accept(char c) {
    boolean found = peek() == c;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpaces() {
    while (peek() == ' ' || peek() == '\t') {
      at++;
    }
  }

  private void fail(Span span, String message) {
    if (error == null) {
      error = new SyntaxError(span, message);
    }
  }
}
