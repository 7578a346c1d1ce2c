package dev.flowsight.lsp.documents;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.MarkdownFrontMatter;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Model;
import java.nio.file.Path;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.jspecify.annotations.Nullable;

/** One analysed version of a file, with the conversions between its offsets and LSP's positions. */
public final class OpenFile {
  private final String uri;
  private final @Nullable Integer version;
  private final Analysis analysis;
  private @Nullable Lines lines;

  OpenFile(String uri, @Nullable Integer version, Analysis analysis) {
    this.uri = uri;
    this.version = version;
    this.analysis = analysis;
  }

  public String uri() {
    return uri;
  }

  /** Null for a file that was read from disk. */
  @Nullable Integer version() {
    return version;
  }

  public Analysis analysis() {
    return analysis;
  }

  public Path path() {
    return analysis.file();
  }

  public Model model() {
    return analysis.model();
  }

  public String text() {
    return analysis.text();
  }

  public boolean isWorkflow() {
    return analysis.dialect() != null;
  }

  public boolean isWorkflowOrCompanion() {
    return analysis.language() != null;
  }

  /** Whether the offset is in Markdown, outside the front matter. */
  public boolean isProse(int offset) {
    return isProse(path(), text(), offset);
  }

  static boolean isProse(Path path, String text, int offset) {
    return WorkflowSearch.isMarkdown(path)
        && MarkdownFrontMatter.in(text)
            .filter(yaml -> yaml.start() <= offset && offset < yaml.end())
            .isEmpty();
  }

  public synchronized Lines lines() {
    if (lines == null) {
      lines = new Lines(text());
    }
    return lines;
  }

  public int offset(Position position) {
    return lines().offsetOf(position.getLine(), position.getCharacter());
  }

  public Range range(Span span) {
    return range(lines(), span);
  }

  public static Range range(Lines lines, Span span) {
    return new Range(
        new Position(lines.lineOf(span.start()), lines.columnOf(span.start())),
        new Position(lines.lineOf(span.end()), lines.columnOf(span.end())));
  }

  public Location location(Span span) {
    return new Location(uri, range(span));
  }

  public TextEdit edit(Edit edit) {
    return new TextEdit(range(edit.span()), Fixes.withLineEnd(edit.text(), lines().lineEnd()));
  }
}
