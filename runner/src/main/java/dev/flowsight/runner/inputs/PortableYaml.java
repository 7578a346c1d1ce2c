package dev.flowsight.runner.inputs;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Scalars and comments that every engine's YAML library reads alike. */
final class PortableYaml {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]([A-Za-z0-9_ ./-]*[A-Za-z0-9_])?");

  /**
   * Words that some library takes for no text, and the key that would make a comment a directive.
   */
  private static final Pattern RESERVED =
      Pattern.compile("(?i)y|n|yes|no|on|off|true|false|null|flowsight|yaml-language-server");

  private PortableYaml() {}

  static String scalar(@Nullable Object value) {
    if (value instanceof String text) {
      return PLAIN.matcher(text).matches() && !RESERVED.matcher(text).matches()
          ? text
          : quoted(text);
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      return real.isNaN() ? ".nan" : real > 0 ? ".inf" : "-.inf";
    }
    return String.valueOf(value);
  }

  static String quoted(String text) {
    var quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c ->
                quoted.append(
                    switch (c) {
                      case '"', '\\' -> "\\" + (char) c;
                      case '\n' -> "\\n";
                      case '\t' -> "\\t";
                      default ->
                          isVisible(c)
                              ? Character.toString(c)
                              : (c > 0xFFFF ? "\\U%08X" : "\\u%04X").formatted(c);
                    }));
    return quoted.append('"').toString();
  }

  /** Prose as lines of help. The second mark keeps it from being taken for a directive. */
  static List<String> help(String text) {
    return Pattern.compile("\\R")
        .splitAsStream(text.strip())
        .filter(line -> !line.isBlank())
        .map(line -> "## " + visible(line.stripTrailing()))
        .toList();
  }

  static String visible(String line) {
    var shown = new StringBuilder();
    line.codePoints()
        .forEach(c -> shown.appendCodePoint(c == '\t' ? ' ' : isVisible(c) ? c : 0xFFFD));
    return shown.toString();
  }

  private static boolean isVisible(int c) {
    int kind = Character.getType(c);
    return kind != Character.CONTROL
        && kind != Character.FORMAT
        && kind != Character.SURROGATE
        && kind != Character.LINE_SEPARATOR
        && kind != Character.PARAGRAPH_SEPARATOR
        && (c & 0xFFFE) != 0xFFFE;
  }
}
