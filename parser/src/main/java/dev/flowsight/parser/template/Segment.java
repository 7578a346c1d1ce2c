package dev.flowsight.parser.template;

import dev.flowsight.parser.text.Span;

/**
 * One step of a template's path. The name is empty where the author has not typed it yet.
 *
 * @param nameSpan the name alone
 * @param span the name with its dot, or with its brackets and quotes
 */
public record Segment(String name, Form form, Span nameSpan, Span span) {
  /** How a segment is written. */
  public enum Form {
    /** {@code name} or {@code .name}, which may be all digits. */
    DOTTED,
    /** {@code ['name']} or {@code ["name"]}. */
    QUOTED,
    /** {@code [0]}. */
    INDEXED
  }

  /** Whether this can pick an item of a list. */
  public boolean isIndex() {
    if (form == Form.QUOTED || name.isEmpty()) {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
