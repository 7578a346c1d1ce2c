package dev.flowsight.typecheck.incremental;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.model.Fact;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step's results, with all that they were computed from. */
public record Unit(
    @Nullable Node key,
    Node node,
    Span extent,
    Object context,
    List<Query> queries,
    List<@Nullable Object> answers,
    List<Fact> facts,
    Object result) {

  public static Span extent(@Nullable Node key, Node node) {
    Tag tag = node.tag();
    Span span = tag == null ? node.span() : node.span().to(tag.span());
    return key == null ? span : span.to(key.span());
  }

  /** Whether the step is written as before, and has at most moved up or down. */
  public boolean isWrittenAs(
      UnitCache last, Document document, @Nullable Node newKey, Node newNode, Span now) {
    String oldText = last.text;
    String text = document.text();
    if (now.length() != extent.length()) {
      return false;
    }
    // From the start of the line, because a fix may depend on the step's indentation.
    int indent = 0;
    while (indent < now.start()
        && indent < 256
        && "\r\n".indexOf(text.charAt(now.start() - indent - 1)) < 0) {
      indent++;
    }
    int back = Math.min(indent + 1, now.start());
    int delta = now.start() - extent.start();
    return text.regionMatches(
            now.start() - back, oldText, extent.start() - back, now.length() + back)
        && (key == null ? newKey == null : newKey != null && same(key, newKey, delta))
        && (last.plain && isPlain(document)
            ? same(lastLeaf(node), lastLeaf(newNode), delta)
            : same(node, newNode, delta));
  }

  /** With no alias and no fault, only a block of text at a step's end depends on what follows. */
  public static boolean isPlain(Document document) {
    return document.errors().isEmpty() && document.aliases().isEmpty();
  }

  private static Node lastLeaf(Node node) {
    List<Entry> entries = node.entries();
    List<Node> items = node.items();
    if (!entries.isEmpty()) {
      return lastLeaf(entries.get(entries.size() - 1).value());
    }
    return items.isEmpty() ? node : lastLeaf(items.get(items.size() - 1));
  }

  /** Equal text can still give another tree: through an alias, or a fault nearby. */
  private boolean same(Node before, Node after, int delta) {
    Span span = before.span();
    if (!extent.contains(span)
        || span.start() + delta != after.span().start()
        || span.end() + delta != after.span().end()
        || before.broken() != after.broken()
        || before.getClass() != after.getClass()
        || (before.tag() == null) != (after.tag() == null)) {
      return false;
    }
    if (before instanceof Scalar scalar) {
      return scalar.text().equals(((Scalar) after).text());
    }
    List<Entry> entries = before.entries();
    List<Node> items = before.items();
    if (entries.size() != after.entries().size() || items.size() != after.items().size()) {
      return false;
    }
    for (int i = 0; i < entries.size(); i++) {
      Entry other = after.entries().get(i);
      if (!same(entries.get(i).key(), other.key(), delta)
          || !same(entries.get(i).value(), other.value(), delta)) {
        return false;
      }
    }
    for (int i = 0; i < items.size(); i++) {
      if (!same(items.get(i), after.items().get(i), delta)) {
        return false;
      }
    }
    return true;
  }

  public Unit movedTo(@Nullable Node newKey, Node newNode, Span now) {
    int delta = now.start() - extent.start();
    List<Fact> moved = facts;
    if (delta != 0) {
      moved = new ArrayList<>(facts.size());
      for (Fact fact : facts) {
        moved.add(fact.shift(delta));
      }
    }
    return new Unit(newKey, newNode, now, context, queries, answers, moved, result);
  }

  /** A fact that points outside the step would not move with it. */
  public boolean isSelfContained() {
    for (Fact fact : facts) {
      if (!extent.contains(fact.extent())) {
        return false;
      }
    }
    return true;
  }
}
