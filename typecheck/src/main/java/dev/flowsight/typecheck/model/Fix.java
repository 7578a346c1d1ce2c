package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cure for a finding.
 *
 * @param certain whether it is the one right answer, which {@code check --fix} applies unasked
 * @param guess the name that its one edit writes, if that was chosen by its spelling
 */
public record Fix(String title, List<Edit> edits, boolean certain, Spelling.@Nullable Guess guess) {
  public Fix(String title, List<Edit> edits, boolean certain) {
    this(title, edits, certain, null);
  }

  public static Fix replace(String title, Span span, String text, boolean certain) {
    return new Fix(title, List.of(new Edit(span, text)), certain);
  }

  public Fix withCertain(boolean now) {
    return new Fix(title, edits, now, guess);
  }

  Fix shift(int delta) {
    List<Edit> moved = new ArrayList<>();
    for (Edit edit : edits) {
      moved.add(new Edit(edit.span().shift(delta), edit.text()));
    }
    return new Fix(title, moved, certain, guess);
  }
}
