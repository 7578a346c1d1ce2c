package dev.flowsight.cli.report;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Edit;

/** Positions as reports give them: from 1, in characters, with an exclusive end. */
final class Places {
  private final String text;
  private final Lines lines;

  // Counting goes on from the last place, since minified JSON has all its findings on one line.
  private int counted;
  private int count;

  Places(String text) {
    this.text = text;
    this.lines = new Lines(text);
  }

  int line(int offset) {
    return lines.lineOf(offset) + 1;
  }

  int column(int offset) {
    int at = Math.max(0, Math.min(offset, text.length()));
    int start = at - lines.columnOf(at);
    if (counted < start || Math.abs(counted - at) > at - start || line(counted) != line(at)) {
      counted = start;
      count = 0;
    }
    count += at >= counted ? text.codePointCount(counted, at) : -text.codePointCount(at, counted);
    counted = at;
    return count + 1;
  }

  /** The line without its line end. */
  Span lineAt(int offset) {
    return lines.span(lines.lineOf(offset));
  }

  /** An edit's text as it would stand in the file. */
  String written(Edit edit) {
    return Fixes.withLineEnd(edit.text(), lines.lineEnd());
  }
}
