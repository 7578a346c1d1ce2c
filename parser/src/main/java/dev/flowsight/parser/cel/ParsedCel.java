package dev.flowsight.parser.cel;

import dev.flowsight.parser.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression's tree, and its first syntax error: later ones mostly follow from that one. */
public record ParsedCel(String text, Cel root, @Nullable Fault fault, List<Span> comments) {

  /** A syntax error; {@code replacement} is the right text for the span, if there is just one. */
  public record Fault(Span span, String message, @Nullable String replacement) {}
}
