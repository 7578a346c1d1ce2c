package dev.flowsight.parser.cel;

import dev.flowsight.parser.cel.gen.CelSyntaxParser;
import dev.flowsight.parser.text.Span;
import java.nio.charset.StandardCharsets;

/** Decodes CEL's numbers and strings. */
final class CelLiterals {
  private static final String ESCAPES = "abfnrtv\"'\\?`";
  private static final String ESCAPED = "\007\b\f\n\r\t\013\"'\\?`";

  private CelLiterals() {}

  static Cel number(int tokenType, String text, Span span, FirstError faults) {
    if (tokenType == CelSyntaxParser.DOUBLE) {
      double value = Double.parseDouble(text);
      if (Double.isInfinite(value)) {
        faults.add(span, "this number is too large for a double");
      }
      return new Cel.Literal(Cel.Kind.DOUBLE, value, span, span);
    }
    boolean unsigned = tokenType == CelSyntaxParser.UINT;
    int radix = text.contains("0x") ? 16 : 10;
    String digits = text.substring(0, text.length() - (unsigned ? 1 : 0)).replace("0x", "");
    long value = 0;
    try {
      value = unsigned ? Long.parseUnsignedLong(digits, radix) : Long.parseLong(digits, radix);
    } catch (NumberFormatException tooLarge) {
      faults.add(span, "this integer does not fit in 64 bits");
    }
    return new Cel.Literal(unsigned ? Cel.Kind.UINT : Cel.Kind.INT, value, span, span);
  }

  static Cel string(String text, Span span, FirstError faults) {
    boolean bytes = Character.toLowerCase(text.charAt(0)) == 'b';
    int prefix = bytes ? 1 : 0;
    boolean raw = Character.toLowerCase(text.charAt(prefix)) == 'r';
    prefix += raw ? 1 : 0;
    String quote = text.substring(prefix, prefix + 1);
    if (text.startsWith(quote.repeat(3), prefix)) {
      quote = quote.repeat(3);
    }
    int start = prefix + quote.length();
    StringBuilder value = new StringBuilder();
    int at = start;
    while (at < text.length() && !text.startsWith(quote, at)) {
      int point = text.codePointAt(at);
      if (point == '\\' && !raw && at + 1 < text.length()) {
        at = escape(text, at, bytes, value, span.start(), faults);
      } else {
        String character = Character.toString(point);
        value.append(bytes ? asBytes(character) : character);
        at += character.length();
      }
    }
    if (at >= text.length()) {
      faults.add(span, "this string has no closing " + quote);
    }
    Span inner = new Span(start, Math.min(at, text.length())).shift(span.start());
    return new Cel.Literal(bytes ? Cel.Kind.BYTES : Cel.Kind.STRING, value.toString(), span, inner);
  }

  private static String asBytes(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  /** Appends the escape that starts at the backslash, and returns where the text goes on. */
  private static int escape(
      String text, int at, boolean bytes, StringBuilder value, int base, FirstError faults) {
    int letter = text.codePointAt(at + 1);
    if (ESCAPES.indexOf(letter) >= 0) {
      value.append(ESCAPED.charAt(ESCAPES.indexOf(letter)));
      return at + 2;
    }
    boolean octal = letter >= '0' && letter <= '3';
    int count =
        switch (letter) {
          case 'x', 'X' -> 2;
          case 'u' -> bytes ? 0 : 4;
          case 'U' -> bytes ? 0 : 8;
          default -> octal ? 3 : 0;
        };
    int start = at + (octal ? 1 : 2);
    long point = count == 0 ? -1 : digits(text, start, count, octal ? 8 : 16);
    if (point >= 0 && point <= Character.MAX_CODE_POINT && (point < 0xD800 || point > 0xDFFF)) {
      value.appendCodePoint((int) point);
      return start + count;
    }
    int end = at + 1 + Character.charCount(letter);
    String written = text.substring(at, end);
    faults.add(
        new Span(at, end).shift(base),
        written + " is not an escape in CEL: double the backslash, or write a raw string, r'...'",
        "\\" + written);
    value.append(written);
    return end;
  }

  private static long digits(String text, int start, int count, int radix) {
    long value = 0;
    for (int i = start; i < start + count; i++) {
      int digit =
          i < text.length() && text.charAt(i) < 128 ? Character.digit(text.charAt(i), radix) : -1;
      if (digit < 0) {
        return -1;
      }
      value = value * radix + digit;
    }
    return value;
  }
}
