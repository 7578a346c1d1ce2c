package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Change;
import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads again only the entry or item that an edit lies in. An entry that starts its own line means
 * the same alone as in its file, so the rest of the tree need only move. In any doubt it gives up.
 */
final class PartialReparse {
  /** Each level may be read once, should the one below it fail. */
  private static final int DEEPEST = 4;

  private final YamlText old;
  private final YamlText source;
  private final Change change;
  private final int delta;

  private PartialReparse(String before, String after) {
    this.old = new YamlText(before);
    this.source = new YamlText(after);
    this.change = Change.between(before, after);
    this.delta = change.delta();
  }

  /** The root for the new text; null if that has to be parsed whole. */
  static @Nullable Node root(Document last, String text) {
    boolean simple = last.errors().isEmpty() && last.aliases().isEmpty() && last.later().isEmpty();
    return simple
        ? new PartialReparse(last.text(), text).inside(last.root(), last.text().length(), 0)
        : null;
  }

  /** {@code limit} is where the line after the node's last one starts, in the old text. */
  private @Nullable Node inside(Node node, int limit, int depth) {
    boolean block =
        node instanceof Mapping mapping
            ? !mapping.flow()
            : node instanceof Sequence list && !list.flow();
    int count = node.entries().size() + node.items().size();
    int index = count - 1;
    while (index >= 0 && start(node, index) >= change.before().start()) {
      index--;
    }
    if (!block || index < 0 || depth > DEEPEST) {
      return null;
    }
    int from = ownLine(node, index);
    int to = index + 1 < count ? ownLine(node, index + 1) : limit;
    if (from < 0 || (change.before().end() >= to && to != old.limit())) {
      return null;
    }
    Entry entry = node instanceof Mapping ? node.entries().get(index) : null;
    Node inner = inside(entry != null ? entry.value() : node.items().get(index), to, depth + 1);
    if (inner != null) {
      return entry != null
          ? withEntries(node, index, List.of(new Entry(entry.key(), inner)), inner)
          : withItems(node, index, List.of(inner), inner);
    }
    Node piece = read(node, new Span(from, to + delta), depth);
    if (piece == null) {
      return null;
    }
    return entry != null
        ? withEntries(node, index, piece.entries(), piece)
        : withItems(node, index, piece.items(), piece);
  }

  private static int start(Node node, int index) {
    return (node instanceof Mapping ? node.entries().get(index).key() : node.items().get(index))
        .span()
        .start();
  }

  /** The start of a child's line if only its indentation, and its dash, come before it; else -1. */
  private int ownLine(Node node, int index) {
    int start = start(node, index);
    int line = old.lineStart(start);
    int first = old.skipBlanks(line);
    boolean leads =
        node instanceof Mapping
            ? first == start
            : old.isIndicator(first, '-') && old.skipBlanks(first + 1) == start;
    int column = node.span().start() - old.lineStart(node.span().start());
    return leads && first - line == column ? line : -1;
  }

  /** The lines as a collection like {@code node}; null if they are anything else. */
  private @Nullable Node read(Node node, Span lines, int depth) {
    for (int line = lines.start(); line < lines.end(); line = source.nextLine(line)) {
      if (source.text().startsWith("...", line) || source.text().startsWith("---", line)) {
        return null;
      }
    }
    Anchors anchors = new Anchors();
    List<Node> documents;
    try {
      documents = EventReader.read(source, anchors, "", lines, depth);
    } catch (ReadFailure failure) {
      return null;
    }
    if (documents.size() != 1 || !anchors.aliases.isEmpty() || !anchors.errors.isEmpty()) {
      return null;
    }
    Node piece = documents.get(0);
    boolean alike =
        piece instanceof Mapping mapping
            ? node instanceof Mapping && !mapping.flow()
            : piece instanceof Sequence list && node instanceof Sequence && !list.flow();
    return alike && piece.span().start() == source.skipBlanks(lines.start()) ? piece : null;
  }

  private Node withEntries(Node node, int index, List<Entry> fresh, Node piece) {
    List<Entry> entries = new ArrayList<>(node.entries().subList(0, index));
    entries.addAll(fresh);
    entries.addAll(movedEntries(node.entries(), index + 1));
    Span span = grown(node, index + 1 == node.entries().size(), piece);
    return new Mapping(List.copyOf(entries), span, node.tag(), false, false);
  }

  private Node withItems(Node node, int index, List<Node> fresh, Node piece) {
    List<Node> items = new ArrayList<>(node.items().subList(0, index));
    items.addAll(fresh);
    items.addAll(movedItems(node.items(), index + 1));
    Span span = grown(node, index + 1 == node.items().size(), piece);
    return new Sequence(List.copyOf(items), span, node.tag(), false, false);
  }

  private Span grown(Node node, boolean atEnd, Node piece) {
    return new Span(node.span().start(), atEnd ? piece.span().end() : node.span().end() + delta);
  }

  private List<Entry> movedEntries(List<Entry> entries, int from) {
    Entry[] moved = new Entry[entries.size() - from];
    for (int i = 0; i < moved.length; i++) {
      Entry entry = entries.get(from + i);
      moved[i] = new Entry(moved(entry.key()), moved(entry.value()));
    }
    return List.of(moved);
  }

  private List<Node> movedItems(List<Node> items, int from) {
    Node[] moved = new Node[items.size() - from];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = moved(items.get(from + i));
    }
    return List.of(moved);
  }

  private Node moved(Node node) {
    if (delta == 0) {
      return node;
    }
    if (node instanceof Scalar scalar) {
      Offsets offsets =
          scalar.offsets() instanceof VerbatimOffsets verbatim
              ? new VerbatimOffsets(verbatim.start() + delta, verbatim.length())
              : ((AlignedOffsets) scalar.offsets()).shift(delta);
      return new Scalar(
          scalar.text(),
          scalar.style(),
          scalar.span().shift(delta),
          moved(scalar.tag()),
          false,
          offsets);
    }
    if (node instanceof Mapping mapping) {
      return new Mapping(
          movedEntries(mapping.entries(), 0),
          mapping.span().shift(delta),
          moved(mapping.tag()),
          mapping.flow(),
          false);
    }
    Sequence list = (Sequence) node;
    return new Sequence(
        movedItems(list.items(), 0),
        list.span().shift(delta),
        moved(list.tag()),
        list.flow(),
        false);
  }

  private @Nullable Tag moved(@Nullable Tag tag) {
    return tag == null ? null : new Tag(tag.name(), tag.span().shift(delta));
  }
}
