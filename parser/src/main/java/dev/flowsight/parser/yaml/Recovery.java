package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar.Style;
import dev.flowsight.parser.yaml.YamlText.Properties;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree of a file that is not valid YAML. The structure comes from the rows; every piece
 * that is sound is still read by snakeyaml-engine, so it means what it would in a valid file.
 */
final class Recovery {
  /** Below this depth blocks are not tried whole, so that no text is read more than a few times. */
  private static final int WHOLE_BLOCK_DEPTH = 8;

  private final YamlText source;
  private final Anchors anchors;
  private final SyntaxErrors faults;

  private Recovery(YamlText source, Anchors anchors, SyntaxErrors faults) {
    this.source = source;
    this.anchors = anchors;
    this.faults = faults;
  }

  static List<Node> documents(String text, Anchors anchors, SyntaxErrors faults) {
    YamlText source = new YamlText(NonYamlText.clear(text, faults));
    List<Node> documents = new ArrayList<>();
    int start = 0;
    boolean explicit = false;
    for (int line = 0; start <= source.limit(); line = source.nextLine(line)) {
      boolean atEnd = line == source.limit();
      if (!atEnd && !source.isDocumentMarker(line)) {
        continue;
      }
      boolean opening = source.at(line) == '-';
      YamlText part = new YamlText(source.text(), line);
      int content = part.skipToContent(start == 0 && part.at(0) == '\uFEFF' ? 1 : start);
      while (opening && !explicit && part.at(content) == '%') {
        content = part.skipToContent(part.lineEnd(content));
      }
      if (explicit || content < line) {
        documents.add(new Recovery(part, anchors, faults).document(start));
      }
      start = atEnd ? line + 1 : line + 3;
      explicit = opening;
    }
    return documents;
  }

  private Node document(int start) {
    return value(Indentation.nest(source, Rows.of(source, start, faults), faults), 0);
  }

  private Node value(Row row, int depth) {
    Properties properties = properties(row);
    boolean isLeaf = row.children.isEmpty();
    if (isLeaf && row.opens() && properties.end() == row.afterMark) {
      return ValueRecovery.raw(source, Span.at(row.afterMark), Style.PLAIN, null, row.lostChild);
    }
    if (isLeaf || (!row.mended && depth > 0 && depth < WHOLE_BLOCK_DEPTH)) {
      try {
        return read(row, depth);
      } catch (ReadFailure failure) {
        if (isLeaf) {
          Span span = source.trimmed(row.opens() ? properties.end() : row.valueStart, row.end);
          ValueRecovery values =
              new ValueRecovery(new YamlText(source.text(), row.end), anchors, faults);
          Node node = values.salvage(span, properties.tag(), failure, depth);
          anchors.define(properties.anchor(), node);
          return node;
        }
      }
    }
    anchors.define(properties.anchor(), null);
    Node node = block(row, properties.tag(), depth);
    anchors.define(properties.anchor(), node);
    return node;
  }

  private Properties properties(Row row) {
    int limit = row.children.isEmpty() ? row.end : row.children.get(0).start;
    return new YamlText(source.text(), limit).properties(row.afterMark, 2, false);
  }

  /** Reads a row's value behind a stand-in for its key or dash, which may be the broken part. */
  private Node read(Row row, int depth) throws ReadFailure {
    Span span = new Span(row.afterMark, row.opens() && row.children.isEmpty() ? row.end : end(row));
    if (row.kind == Row.Kind.ROOT) {
      List<Node> documents = EventReader.read(source, anchors, "", span, 0);
      if (documents.size() != 1) {
        throw new ReadFailure(span.start(), "");
      }
      return documents.get(0);
    }
    boolean compact = !row.children.isEmpty() && row.isItem();
    // Tabs make a column wider here than it is to the parser.
    int column = row.mended ? 0 : row.column;
    String prefix = " ".repeat(column) + (compact ? "-" : "k: ");
    Anchors.Checkpoint checkpoint = anchors.checkpoint();
    List<Node> documents = EventReader.read(source, anchors, prefix, span, depth - 1);
    Node holder = documents.get(0);
    if (documents.size() > 1 || holder.items().size() + holder.entries().size() != 1) {
      anchors.restore(checkpoint);
      throw new ReadFailure(source.nextLine(span.start()), "");
    }
    return compact ? holder.items().get(0) : holder.entries().get(0).value();
  }

  /** With the line ends after it, which a block scalar may keep. */
  private int end(Row row) {
    int end = source.nextLine(row.end);
    while (end < source.limit() && YamlText.isBreak(source.at(end))) {
      end++;
    }
    return end;
  }

  private Node block(Row row, @Nullable Tag tag, int depth) {
    Span span = source.trimmed(row.children.get(0).start, row.end);
    if (depth >= Yaml.MAX_DEPTH) {
      faults.add(new Span(span.start(), span.start() + 1), ReadFailure.TOO_DEEP);
      return ValueRecovery.raw(source, Span.at(span.start()), Style.PLAIN, tag, true);
    }
    boolean broken = row.lostChild;
    List<Node> items = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (Row child : row.children) {
      broken |= child.guessed;
      if (child.isItem()) {
        items.add(value(child, depth + 1));
      } else if (child.kind == Row.Kind.EXPLICIT_KEY) {
        broken |= !addExplicit(child, entries, depth);
      } else {
        Node key = key(child, depth + 1);
        broken |= key.broken();
        entries.add(new Entry(key, value(child, depth + 1)));
      }
    }
    return items.isEmpty()
        ? new Mapping(List.copyOf(entries), span, tag, false, broken)
        : new Sequence(List.copyOf(items), span, tag, false, broken);
  }

  private boolean addExplicit(Row row, List<Entry> entries, int depth) {
    try {
      String prefix = " ".repeat(row.column);
      Span span = new Span(row.start, end(row));
      entries.addAll(EventReader.read(source, anchors, prefix, span, depth).get(0).entries());
      return true;
    } catch (ReadFailure failure) {
      faults.add(source.restOfLine(row.start), ValueRecovery.describe(failure));
      return false;
    }
  }

  private Node key(Row row, int depth) {
    Span span = new Span(row.start, row.start + row.name.length());
    boolean isWord = row.kind == Row.Kind.WORD;
    if (isWord
        && YamlText.isQuote(source.at(row.start))
        && source.closingQuoteOnLine(row.start) == span.end()) {
      return ValueRecovery.raw(
          source, new Span(row.start + 1, span.end() - 1), Style.PLAIN, null, true);
    }
    if (isWord || Character.isLetterOrDigit(source.at(row.start))) {
      return ValueRecovery.raw(source, span, Style.PLAIN, null, isWord);
    }
    try {
      Span withColon = new Span(row.start, row.afterMark);
      for (Node holder : EventReader.read(source, anchors, " ", withColon, depth - 1)) {
        if (!holder.entries().isEmpty()) {
          return holder.entries().get(0).key();
        }
      }
    } catch (ReadFailure failure) {
      faults.add(span, "this key needs quotes around it");
    }
    return ValueRecovery.raw(source, span, Style.PLAIN, null, true);
  }
}
