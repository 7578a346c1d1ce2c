package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The fault-tolerant YAML parser. Valid text is read once and never meets a heuristic. */
public final class Yaml {
  /** No tree is deeper than this, aliases included, so it is safe to walk one recursively. */
  static final int MAX_DEPTH = 200;

  private Yaml() {}

  /** What {@link #parse} gives for an edited text, mostly for the cost of the edited entry. */
  public static Document reparse(Document last, String text) {
    // A document with later ones may be a FirstDocument, which lacks their errors.
    if (last.text().equals(text) && last.later().isEmpty()) {
      return last;
    }
    Node root = PartialReparse.root(last, text);
    return root == null ? parse(text) : new Document(text, root, List.of(), List.of(), List.of());
  }

  /** Never throws: a fault becomes one error, and the tree holds everything around it. */
  public static Document parse(String text) {
    Anchors anchors = new Anchors();
    List<SyntaxError> errors = new ArrayList<>();
    List<Node> documents;
    try {
      documents = EventReader.read(new YamlText(text), anchors, "", new Span(0, text.length()), 0);
    } catch (ReadFailure failure) {
      SyntaxErrors faults = new SyntaxErrors(text);
      documents = Recovery.documents(text, anchors, faults);
      if (faults.count() == 0) {
        faults.add(new YamlText(text).restOfLine(failure.offset), ValueRecovery.describe(failure));
      }
      errors.addAll(faults.errors());
    }
    errors.addAll(anchors.errors.subList(0, Math.min(anchors.errors.size(), SyntaxErrors.MAX)));
    if (errors.size() > 1) {
      errors.sort(Comparator.comparingInt(error -> error.span().start()));
    }
    return new Document(
        text,
        documents.isEmpty()
            ? new Scalar("", Scalar.Style.PLAIN, Span.at(0), null, false, new VerbatimOffsets(0, 0))
            : documents.get(0),
        documents.isEmpty() ? List.of() : List.copyOf(documents.subList(1, documents.size())),
        List.copyOf(anchors.aliases),
        List.copyOf(errors));
  }
}
