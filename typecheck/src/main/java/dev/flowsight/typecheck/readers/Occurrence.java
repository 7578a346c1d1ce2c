package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Fix;
import org.jspecify.annotations.Nullable;

/** A construct at its place, with the edit after which every reader reads the same. */
record Occurrence(Construct construct, Span span, @Nullable Fix fix) {
  /** One whose cure is certain: to write {@code text} in its place. */
  static Occurrence replaced(Construct construct, Span span, String title, String text) {
    return new Occurrence(construct, span, Fix.replace(title, span, text, true));
  }
}
