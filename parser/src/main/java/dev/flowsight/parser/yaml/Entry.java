package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;

/** A key and its value. A missing value is an empty plain scalar just after the colon. */
public record Entry(Node key, Node value) {
  /** The key's text; empty for a key that is a collection, as in an unquoted {@code {{ x }}}. */
  public String name() {
    return key instanceof Scalar scalar ? scalar.text() : "";
  }

  /** The key's text without quotes. */
  public Span nameSpan() {
    return key instanceof Scalar scalar ? scalar.textSpan() : key.span();
  }

  /** From the key to the end of the value; the key alone when the value is an alias. */
  public Span span() {
    return value.span().start() < key.span().start() ? key.span() : key.span().to(value.span());
  }
}
