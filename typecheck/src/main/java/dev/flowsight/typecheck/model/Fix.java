package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * A cure for a finding.
 *
 * @param certain whether it is the one right answer, which {@code check --fix} applies unasked
 */
public record Fix(String title, List<Edit> edits, boolean certain) {
  public static Fix replace(String title, Span span, String text, boolean certain) {
    return new Fix(title, List.of(new Edit(span, text)), certain);
  }

  Fix shift(int delta) {
    List<Edit> moved = new ArrayList<>();
    for (Edit edit : edits) {
      moved.add(new Edit(edit.span().shift(delta), edit.text()));
    }
    return new Fix(title, moved, certain);
  }
}
