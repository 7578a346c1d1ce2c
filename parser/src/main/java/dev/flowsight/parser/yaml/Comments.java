package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds a file's comments: every {@code #} after white space that no scalar holds. */
public final class Comments {
  private final YamlText source;
  private final List<Span> found = new ArrayList<>();

  /** The next {@code #} not yet judged, or -1. */
  private int hash;

  /** How far the walk has come. A node that starts before this is an alias. */
  private int reached;

  private Comments(String text) {
    source = new YamlText(text);
    hash = text.indexOf('#');
  }

  /** Each comment from its {@code #} to the end of its line, in file order. */
  public static List<Span> in(Document document) {
    Comments comments = new Comments(document.text());
    comments.walk(document.root());
    for (Node later : document.later()) {
      comments.walk(later);
    }
    comments.collectBefore(document.text().length());
    return List.copyOf(comments.found);
  }

  private void walk(Node node) {
    Span span = node.span();
    if (hash < 0 || span.start() < reached || span.end() <= hash) {
      return;
    }
    if (node instanceof Scalar scalar) {
      boolean block =
          scalar.style() == Scalar.Style.LITERAL || scalar.style() == Scalar.Style.FOLDED;
      collectBefore(block ? source.lineEnd(span.start()) : span.start());
      if (hash >= 0 && hash < span.end()) {
        hash = source.text().indexOf('#', span.end());
      }
    }
    for (Entry entry : node.entries()) {
      walk(entry.key());
      walk(entry.value());
    }
    for (Node item : node.items()) {
      walk(item);
    }
    reached = span.end();
  }

  private void collectBefore(int offset) {
    while (hash >= 0 && hash < offset) {
      int next = hash + 1;
      if (source.isComment(hash) || source.at(hash - 1) == '\uFEFF') {
        next = source.lineEnd(hash);
        found.add(new Span(hash, next));
      }
      hash = source.text().indexOf('#', next);
    }
  }
}
