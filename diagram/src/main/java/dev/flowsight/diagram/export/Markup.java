package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.VisibleText;
import java.math.BigDecimal;

/** Writes XML in which every value is escaped. Attributes are alternating names and values. */
final class Markup {
  private final StringBuilder out = new StringBuilder();

  Markup open(String tag, Object... attributes) {
    start(tag, attributes).append(">\n");
    return this;
  }

  Markup close(String tag) {
    out.append("</").append(tag).append(">\n");
    return this;
  }

  Markup empty(String tag, Object... attributes) {
    start(tag, attributes).append("/>\n");
    return this;
  }

  /** An element that holds text, of which each line is made visible. */
  Markup text(String tag, String text, Object... attributes) {
    start(tag, attributes).append('>');
    out.append(String.join("\n", text.lines().map(Markup::escape).toList()));
    return close(tag);
  }

  /** To a tenth of a pixel. */
  static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 10), 1).stripTrailingZeros().toPlainString();
  }

  private StringBuilder start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      out.append(' ').append(attributes[i]).append("=\"");
      out.append(value instanceof Double real ? number(real) : escape(value.toString()));
      out.append('"');
    }
    return out;
  }

  private static String escape(String text) {
    return VisibleText.line(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
