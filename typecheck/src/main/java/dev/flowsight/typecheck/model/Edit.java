package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;

/** Replaces a range of the file. Write {@code \n} for a line end; it is converted to the file's. */
public record Edit(Span span, String text) {
  public static Edit insert(int offset, String text) {
    return new Edit(Span.at(offset), text);
  }
}
