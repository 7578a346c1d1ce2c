package dev.flowsight.cli.lint;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.names.Spelling;
import java.util.StringJoiner;

/** Lists on stderr each edit that {@code --fix} made, at its line in the fixed file. */
final class FixLog {
  private FixLog() {}

  static void write(String path, Fixes.Fixed fixed, Terminal terminal) {
    if (fixed.applied().isEmpty()) {
      return;
    }
    terminal.note("fixed " + path);
    Lines lines = new Lines(fixed.text());
    for (Fixes.Applied one : fixed.applied()) {
      StringJoiner edits = new StringJoiner(", ");
      for (int i = 0; i < one.replaced().size(); i++) {
        edits.add(describe(one.replaced().get(i), one.fix().edits().get(i).text()));
      }
      // A new line is added at the end of the one above it.
      int start = Math.min(one.offset(), fixed.text().length());
      int line = lines.lineOf(start) + (one.fix().edits().get(0).text().startsWith("\n") ? 2 : 1);
      terminal.note("  " + path + ":" + line + ": " + edits + " [" + one.code() + "]");
    }
  }

  private static String describe(String before, String after) {
    if (before.isEmpty()) {
      return "added " + quoted(after);
    }
    return after.isEmpty()
        ? "removed " + quoted(before)
        : "changed " + quoted(before) + " to " + quoted(after);
  }

  private static String quoted(String text) {
    return Spelling.quote(text.isBlank() ? text : text.strip().replaceAll("\\s*\\R\\s*", " "));
  }
}
