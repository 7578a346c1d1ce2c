package dev.flowsight.typecheck.edits;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Edit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Moves an entry up or down one level, with its comments. There is no edit where the text is too
 * unusual to be sure that every value stays the same.
 */
public final class EntryMoves {
  private static final int INDENT = 2;

  private final MappingEdits edits;
  private final String text;
  private final Node from;
  private final Entry entry;
  private final Span extent;

  /** {@code entry} is the one to move, and stands in {@code from}. */
  public EntryMoves(MappingEdits edits, Node from, Entry entry) {
    this.edits = edits;
    this.text = edits.text();
    this.from = from;
    this.entry = entry;
    this.extent = edits.extent(entry);
  }

  /** Out of the value of {@code holder}, to just after that entry of {@code outer}. */
  public List<Edit> beside(Node outer, Entry holder) {
    return isOwn(outer, holder) ? move(after(outer, holder)) : List.of();
  }

  /** To the end of the mapping under a sibling key, which is added if it is not there. */
  public List<Edit> under(String key) {
    Entry holder = from.entry(key).orElse(null);
    if (holder == null) {
      return isMovable() ? List.of(wrap(key)) : List.of();
    }
    Node inner = holder.value();
    List<Entry> entries = inner.entries();
    if (!isOwn(from, holder) || inner.broken()) {
      return List.of();
    } else if (!entries.isEmpty()) {
      Entry last = entries.get(entries.size() - 1);
      return isOwn(inner, last) ? move(after(inner, last)) : List.of();
    } else if (inner instanceof Mapping) {
      return move(inBraces(inner.span().start() + 1, "", ""));
    } else if (MappingEdits.isFlow(from)) {
      return text.startsWith(":", holder.key().span().end())
          ? move(inBraces(holder.key().span().end() + 1, " {", "}"))
          : List.of();
    }
    return move(onOwnLines(holder, column(holder) + INDENT));
  }

  private List<Edit> move(Optional<Edit> insertion) {
    List<Edit> removal =
        insertion.isPresent() && isMovable()
            ? removal(insertion.get().text().startsWith("\n"))
            : List.of();
    if (removal.isEmpty()) {
      return removal;
    }
    List<Edit> all = new ArrayList<>(removal);
    all.add(insertion.orElseThrow());
    return joined(all);
  }

  private Optional<Edit> after(Node mapping, Entry last) {
    return MappingEdits.isFlow(mapping)
        ? inBraces(edits.extent(last).end(), ", ", "")
        : onOwnLines(last, column(last));
  }

  private Optional<Edit> onOwnLines(Entry above, int column) {
    if (keepsBlankLines(above)) {
      return Optional.empty();
    }
    String lines =
        MappingEdits.isFlow(from)
            ? "\n" + edits.indent(extent.start()) + spaced()
            : comments() + "\n" + edits.indent(extent.start()) + withTrailingComment();
    return Optional.of(
        Edit.insert(
            edits.lineEnd(edits.extent(above).end()),
            MappingEdits.shifted(lines, column - column(entry))));
  }

  private Optional<Edit> inBraces(int offset, String before, String after) {
    return oneLine().map(written -> Edit.insert(offset, before + written + after));
  }

  /** The entry in a form that can stand between braces. */
  private Optional<String> oneLine() {
    Node value = entry.value();
    String written = spaced();
    boolean plain = value instanceof Scalar scalar && scalar.style() == Scalar.Style.PLAIN;
    if (written.lines().count() > 1) {
      // JSON has no tags, anchors or comments.
      return written.matches("[^!&#]*")
          ? Optional.of(edits.written(entry.key()) + ": " + edits.inline(value))
          : Optional.empty();
    } else if (plain
        && !MappingEdits.isFlow(from)
        && value.span().of(text).matches(".*[,\\[\\]{}?].*")) {
      return Optional.of(
          text.substring(extent.start(), value.span().start())
              + ScalarEdits.quoted(value.span().of(text)));
    }
    return Optional.of(written);
  }

  private Edit wrap(String key) {
    String word = edits.word(from, key);
    if (MappingEdits.isFlow(from)) {
      return new Edit(extent, word + ": {" + extent.of(text) + "}");
    }
    String line = "\n" + edits.indent(extent.start()) + extent.of(text);
    return new Edit(extent, word + ":" + MappingEdits.shifted(line, INDENT));
  }

  /** Comments that cannot go along stay where they are. */
  private List<Edit> removal(boolean takesComments) {
    if (MappingEdits.isFlow(from)) {
      return from.entries().size() > 1
          ? edits.removeUncommented(from, entry).stream().toList()
          : from.span().of(text).contains("#") ? List.of() : List.of(new Edit(from.span(), "{}"));
    }
    int end = edits.lineEnd(extent.end());
    if (!takesComments || !startsLine()) {
      String rest = text.substring(extent.end(), end);
      if (from.entries().size() == 1) {
        return List.of(new Edit(extent, "{}"));
      } else if (!takesComments && rest.contains("#")) {
        return List.of(new Edit(new Span(extent.start(), text.indexOf('#', extent.end())), ""));
      } else if (!startsLine()) {
        // After a dash, whatever comes next takes the entry's place.
        while (end < text.length() && Character.isWhitespace(text.charAt(end))) {
          end++;
        }
        return List.of(new Edit(new Span(extent.start(), end), ""));
      }
    }
    int start = edits.lineStart(takesComments ? commentsStart() : extent.start());
    if (start == 0) {
      return List.of(new Edit(new Span(0, edits.nextLine(end)), ""));
    }
    int above = endOfLineAbove(start);
    if (from.entries().size() > 1) {
      return List.of(new Edit(new Span(above, end), ""));
    }
    boolean afterColon = text.substring(edits.lineStart(above), above).matches("[^#]*:");
    return List.of(
        new Edit(
            new Span(above, end), afterColon ? " {}" : "\n" + edits.indent(extent.start()) + "{}"));
  }

  /** The comment lines just above the entry, each with the line end before it. */
  private String comments() {
    int start = edits.lineStart(commentsStart());
    int own = edits.lineStart(extent.start());
    return start == own ? "" : "\n" + text.substring(start, endOfLineAbove(own));
  }

  /** A comment belongs to the entry if it is in the same column, and not at the top of the file. */
  private int commentsStart() {
    String mark = edits.indent(extent.start()) + "#";
    int start = edits.lineStart(extent.start());
    while (start > 0 && startsLine()) {
      int above = edits.lineStart(endOfLineAbove(start));
      if (above == 0 || !text.startsWith(mark, above)) {
        break;
      }
      start = above;
    }
    return start;
  }

  private int endOfLineAbove(int lineStart) {
    return lineStart - (text.startsWith("\r\n", lineStart - 2) ? 2 : 1);
  }

  private String withTrailingComment() {
    return text.substring(extent.start(), edits.lineEnd(extent.end()));
  }

  /** JSON needs no space after its colon, but a line of YAML does. */
  private String spaced() {
    int key = entry.key().span().end();
    String rest = text.substring(key, Math.max(key, extent.end()));
    return edits.written(entry.key()) + rest.replaceFirst("^:(?=\\S)", ": ");
  }

  private boolean startsLine() {
    return text.substring(edits.lineStart(extent.start()), extent.start()).isBlank();
  }

  private int column(Entry at) {
    return edits.column(at.key().span().start());
  }

  private boolean isMovable() {
    String before = text.substring(edits.lineStart(extent.start()), extent.start());
    return isOwn(from, entry)
        && !from.broken()
        && !entry.value().broken()
        && !keepsBlankLines(entry)
        && (MappingEdits.isFlow(from) || before.matches("[ -]*"))
        && !(edits.hasAliases() && extent.of(text).matches("(?s).*[&*].*"));
  }

  /** Whether it may end in a block scalar that counts the blank lines after it. */
  private boolean keepsBlankLines(Entry at) {
    return at.span().of(text).matches("(?s).*\\s[|>]\\d?\\+.*");
  }

  private static boolean isOwn(Node mapping, Entry entry) {
    return mapping.span().contains(entry.key().span()) && MappingEdits.isInPlace(entry);
  }

  /** Edits that meet become one, since an editor may apply them in either order. */
  private static List<Edit> joined(List<Edit> edits) {
    List<Edit> ordered = new ArrayList<>(edits);
    ordered.sort(
        Comparator.comparingInt((Edit edit) -> edit.span().start())
            .thenComparingInt(edit -> edit.span().end()));
    List<Edit> joined = new ArrayList<>();
    for (Edit edit : ordered) {
      Edit last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && last.span().end() >= edit.span().start()) {
        joined.set(
            joined.size() - 1, new Edit(last.span().to(edit.span()), last.text() + edit.text()));
      } else {
        joined.add(edit);
      }
    }
    return joined;
  }
}
