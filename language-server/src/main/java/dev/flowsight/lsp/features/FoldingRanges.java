package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Comments;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.jspecify.annotations.Nullable;

/** Folds every entry and item of several lines, and every run of comment lines. */
public final class FoldingRanges {
  private final OpenFile file;
  private final Map<Integer, FoldingRange> byLine = new TreeMap<>();

  private FoldingRanges(OpenFile file) {
    this.file = file;
  }

  public static List<FoldingRange> of(OpenFile file) {
    FoldingRanges folding = new FoldingRanges(file);
    if (file.isWorkflowOrCompanion()) {
      folding.walk(file.analysis().document().root());
      folding.comments();
    }
    return new ArrayList<>(folding.byLine.values());
  }

  private void walk(Node node) {
    for (Entry entry : node.entries()) {
      descend(node, entry.span(), entry.value());
    }
    for (Node item : node.items()) {
      descend(node, item.span(), item);
    }
  }

  private void descend(Node parent, Span span, Node child) {
    // An alias lies outside its parent, and is folded where it is written.
    if (parent.span().contains(child.span())) {
      fold(span, null);
      walk(child);
    }
  }

  private void comments() {
    Span run = null;
    for (Span comment : Comments.in(file.analysis().document())) {
      int line = file.lines().lineOf(comment.start());
      if (file.isProse(comment.start())
          || !file.text().substring(file.lines().span(line).start(), comment.start()).isBlank()) {
        continue;
      }
      run = run != null && file.lines().lineOf(run.end()) == line - 1 ? run.to(comment) : comment;
      byLine.remove(file.lines().lineOf(run.start()));
      fold(run, FoldingRangeKind.Comment);
    }
  }

  private void fold(Span span, @Nullable String kind) {
    FoldingRange range =
        new FoldingRange(file.lines().lineOf(span.start()), file.lines().lineOf(span.end()));
    range.setKind(kind);
    if (range.getEndLine() > range.getStartLine()) {
      byLine.putIfAbsent(range.getStartLine(), range);
    }
  }
}
