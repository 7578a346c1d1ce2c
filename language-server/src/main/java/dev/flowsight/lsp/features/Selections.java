package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.EnclosingNodes;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SelectionRange;
import org.jspecify.annotations.Nullable;

/** Grows a selection from a name through its scalar, entry and step to the whole file. */
public final class Selections {
  private Selections() {}

  public static @Nullable List<SelectionRange> of(
      OpenFile file, @Nullable List<Position> positions) {
    if (!file.isWorkflowOrCompanion()
        || positions == null
        || positions.stream().anyMatch(position -> file.isProse(file.offset(position)))) {
      return null;
    }
    List<SelectionRange> ranges = new ArrayList<>();
    for (Position position : positions) {
      ranges.add(at(file, file.offset(position)));
    }
    return ranges;
  }

  private static SelectionRange at(OpenFile file, int offset) {
    List<Span> spans = new ArrayList<>();
    for (Node node : EnclosingNodes.around(file.analysis().document().root(), offset)) {
      spans.add(node.span());
      if (node instanceof Scalar scalar) {
        spans.add(scalar.textSpan());
      }
      for (Entry entry : node.entries()) {
        spans.add(entry.span());
      }
    }
    for (Token token : file.model().tokens()) {
      spans.add(token.span());
    }
    Mention.at(file, offset).ifPresent(mention -> spans.add(mention.span()));
    spans.removeIf(span -> !span.touches(offset));
    spans.sort(Comparator.comparingInt(span -> -span.length()));
    Span outer = new Span(0, file.text().length());
    SelectionRange range = new SelectionRange(file.range(outer), null);
    for (Span span : spans) {
      if (outer.contains(span) && span.length() < outer.length()) {
        range = new SelectionRange(file.range(span), range);
        outer = span;
      }
    }
    return range;
  }
}
