package dev.flowsight.runner.arcaflow.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.typecheck.arcaflow.values.Floats;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The YAML that the engine prints: keys sorted as text, an indent of four, floats with a point. */
public final class ResultDocument {
  private static final int INDENT = 4;

  /** Text that Go's YAML library would read back as something else. */
  private static final Pattern NOT_TEXT =
      Pattern.compile(
          "|~|null|Null|NULL|true|True|TRUE|false|False|FALSE|[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)"
              + "|[-+]?(0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+)"
              + "|[-+]?(\\.[0-9][0-9_]*|[0-9][0-9_]*(\\.[0-9_]*)?)([eE][-+]?[0-9]+)?"
              + "|\\d{4}-\\d\\d?-\\d\\d?([Tt]\\d\\d?:\\d\\d?:\\d\\d?(\\.\\d+)?(Z|[-+]\\d\\d:\\d\\d)"
              + "| \\d\\d?:\\d\\d?:\\d\\d?(\\.\\d+)?)?");

  private static final Pattern NOT_PLAIN =
      Pattern.compile(
          "(?s)([-?:]( .*)?|(---|\\.\\.\\.|[ #,\\[\\]{}&*!|>'\"%@`]).*|.*(: | #).*|.*[ :])");

  private final StringBuilder out = new StringBuilder();

  private ResultDocument() {}

  public static String of(String outputId, @Nullable Object data) {
    return yaml(Json.object("output_id", outputId, "output_data", data));
  }

  public static String yaml(Map<?, ?> map) {
    var document = new ResultDocument();
    document.mapping(map, 0, false);
    return document.out.toString();
  }

  /** {@code inline} means that the first key follows a dash on the same line. */
  private void mapping(Map<?, ?> map, int indent, boolean inline) {
    var entries = new ArrayList<Map.Entry<?, ?>>(map.entrySet());
    entries.sort((a, b) -> Arrays.compareUnsigned(bytes(a.getKey()), bytes(b.getKey())));
    for (int i = 0; i < entries.size(); i++) {
      Object key = entries.get(i).getKey();
      out.append(" ".repeat(inline && i == 0 ? 0 : indent));
      out.append(key instanceof String text ? flow(text) : scalar(key)).append(':');
      Object value = entries.get(i).getValue();
      if (value instanceof String text && text.startsWith(" ") && indent % INDENT != 0) {
        out.append(' ').append(flow(text)).append('\n');
      } else {
        value(value, (indent + INDENT) / INDENT * INDENT, false);
      }
    }
  }

  private void value(@Nullable Object value, int indent, boolean inline) {
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      out.append(inline ? ' ' : '\n');
      mapping(map, indent, inline);
    } else if (value instanceof List<?> list && !list.isEmpty()) {
      out.append(inline ? ' ' : '\n');
      for (int i = 0; i < list.size(); i++) {
        out.append(" ".repeat(inline && i == 0 ? 0 : indent)).append('-');
        value(list.get(i), indent + 2, true);
      }
    } else if (value instanceof String text && isBlock(text) && !(text.startsWith(" ") && inline)) {
      block(text, indent);
    } else {
      out.append(' ')
          .append(value instanceof String text ? flow(text) : scalar(value))
          .append('\n');
    }
  }

  /** The engine drops a leading line end when it writes a block, so such text is quoted here. */
  private static boolean isBlock(String text) {
    return text.contains("\n")
        && "\n\t".indexOf(text.charAt(0)) < 0
        && !text.contains(" \n")
        && !text.endsWith(" ")
        && text.codePoints().allMatch(c -> c == '\n' || c == '\t' || isPrintable(c));
  }

  private void block(String text, int indent) {
    out.append(text.startsWith(" ") ? " |" + INDENT : " |");
    out.append(text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-").append('\n');
    text.lines()
        .forEach(line -> out.append(line.isEmpty() ? "" : " ".repeat(indent) + line).append('\n'));
  }

  private static String scalar(@Nullable Object value) {
    if (value instanceof Double number) {
      return number.isNaN()
          ? ".nan"
          : number.isInfinite() ? (number > 0 ? ".inf" : "-.inf") : Floats.withPoint(number);
    }
    return value instanceof Map ? "{}" : value instanceof List ? "[]" : String.valueOf(value);
  }

  private static String flow(String text) {
    if (NOT_TEXT.matcher(text).matches()
        || !text.codePoints().allMatch(ResultDocument::isPrintable)) {
      var quoted = new StringBuilder("\"");
      text.codePoints().forEach(c -> quoted.append(escaped(c)));
      return quoted.append('"').toString();
    }
    return NOT_PLAIN.matcher(text).matches() ? "'" + text.replace("'", "''") + "'" : text;
  }

  private static String escaped(int c) {
    int known = "\"\\\0\7\b\t\n\13\f\r\33\u0085\u2028\u2029".indexOf(c);
    if (known >= 0) {
      return "\\" + "\"\\0abtnvfreNLP".charAt(known);
    }
    String format = c <= 0xFF ? "\\x%02X" : c <= 0xFFFF ? "\\u%04X" : "\\U%08X";
    return isPrintable(c) ? Character.toString(c) : String.format(Locale.ROOT, format, c);
  }

  private static boolean isPrintable(int c) {
    return (c >= 0x20 && c <= 0x7E)
        || (c >= 0xA0 && c <= 0xD7FF && c != 0x2028 && c != 0x2029)
        || (c >= 0xE000 && c <= 0xFFFD && c != 0xFEFF);
  }

  private static byte[] bytes(@Nullable Object key) {
    return String.valueOf(key).getBytes(UTF_8);
  }
}
