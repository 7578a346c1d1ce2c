package dev.flowsight.lsp.documents;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Probe;
import java.nio.file.Path;
import org.eclipse.lsp4j.Range;

/** A place in a document's text. */
public record Caret(Snapshot snapshot, Path path, String text, Lines lines, int offset) {
  public Span line() {
    return lines.span(lines.lineOf(offset));
  }

  /** The line up to the caret. */
  public String before() {
    return text.substring(line().start(), offset);
  }

  /** Whether it is in Markdown, outside the front matter. */
  public boolean isInProse() {
    return OpenFile.isProse(path, text, offset);
  }

  public Probe probe() {
    return snapshot.probe(path, text, offset);
  }

  public Range range(Span span) {
    return OpenFile.range(lines, span);
  }
}
