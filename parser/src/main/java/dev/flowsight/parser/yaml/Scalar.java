package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import org.jspecify.annotations.Nullable;

/** Decoded text that knows where each of its characters stands in the file. */
public record Scalar(
    String text, Style style, Span span, @Nullable Tag tag, boolean broken, Offsets offsets)
    implements Node {

  /** How the scalar is written. */
  public enum Style {
    PLAIN,
    SINGLE_QUOTED,
    DOUBLE_QUOTED,
    LITERAL,
    FOLDED
  }

  /** The place in the file of a range of {@link #text}. */
  public Span spanOf(Span inText) {
    return offsets.inFile(inText);
  }

  /** The place in the file of all of {@link #text}: no quotes and no block header. */
  public Span textSpan() {
    return spanOf(new Span(0, text.length()));
  }

  /** Whether nothing at all is written, as after {@code key:}. */
  public boolean isAbsent() {
    return style == Style.PLAIN && text.isEmpty();
  }

  /** Whether YAML's core schema reads this as null. */
  public boolean isNull() {
    return style == Style.PLAIN
        && (tag == null || hasTag("!!null"))
        && switch (text) {
          case "", "~", "null", "Null", "NULL" -> true;
          default -> false;
        };
  }
}
