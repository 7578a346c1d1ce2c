package dev.flowsight.typecheck.edits;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Optional;

/** Small changes to mappings that keep the file's style: block, flow or JSON. */
public final class MappingEdits {
  private final Document document;
  private final String text;

  public MappingEdits(Document document) {
    this.document = document;
    this.text = document.text();
  }

  /** A fix that would move an anchor, or change a line with an alias, is left to the author. */
  public Fix fix(String title, List<Edit> edits, boolean certain) {
    boolean safe = document.errors().isEmpty();
    for (Document.Alias alias : document.aliases()) {
      for (Edit edit : edits) {
        Span span = edit.span();
        boolean movesAnchor =
            span.start() < alias.target().start() && alias.target().start() <= span.end();
        safe &=
            !movesAnchor
                && !new Span(span.start(), lineEnd(span.end())).touches(alias.span().start());
      }
    }
    return new Fix(title, edits, certain && safe);
  }

  /** Whether the entry's value is written in place, and is not an alias. */
  public static boolean isInPlace(Entry entry) {
    return entry.value().span().start() >= entry.key().span().end();
  }

  public static boolean isFlow(Node mapping) {
    return mapping instanceof Mapping written && written.flow();
  }

  public String written(Node node) {
    return node.span().of(text).stripTrailing();
  }

  private boolean isJson(Node mapping) {
    return isFlow(mapping)
        && !mapping.entries().isEmpty()
        && text.charAt(mapping.entries().get(0).key().span().start()) == '"';
  }

  /** A key or a simple string, quoted if the mapping is JSON. */
  public String word(Node mapping, String word) {
    return isJson(mapping) ? Json.compact(word) : word;
  }

  /** A value on one line, fit for use between braces. */
  public String inline(Node value) {
    String written = written(value);
    boolean fits =
        value instanceof Scalar scalar
            ? !written.isEmpty()
                && (scalar.style() != Scalar.Style.PLAIN || written.matches("[\\w .$/-]+"))
            : isFlow(value) || written.startsWith("[");
    return fits && written.lines().count() == 1 ? written : Json.compact(PlainValues.of(value));
  }

  public static Edit rename(Entry entry, String name) {
    return new Edit(entry.nameSpan(), name);
  }

  /** What stands between two entries of the mapping, at the place of this one. */
  public String separator(Node mapping, Entry entry) {
    int start = entry.key().span().start();
    boolean ownLine = text.substring(lineStart(start), start).isBlank();
    return !isFlow(mapping) ? "\n" + indent(start) : ownLine ? ",\n" + indent(start) : ", ";
  }

  public Edit addBefore(Node mapping, Entry entry, String key, String value) {
    return Edit.insert(
        entry.key().span().start(), word(mapping, key) + ": " + value + separator(mapping, entry));
  }

  /** The entry's own text, without the line end that a block scalar takes in. */
  public Span extent(Entry entry) {
    Span span = entry.span();
    return new Span(span.start(), span.start() + span.of(text).stripTrailing().length());
  }

  /** Removes one entry of a mapping that has others. */
  public Edit remove(Node mapping, Entry entry) {
    List<Entry> entries = mapping.entries();
    int index = 0;
    while (entries.get(index) != entry) {
      index++;
    }
    Span span = extent(entry);
    boolean last = index == entries.size() - 1;
    if (!isFlow(mapping) && text.substring(lineStart(span.start()), span.start()).isBlank()) {
      int end = lineEnd(span.end());
      if (text.substring(span.end(), end).contains("#")) {
        return new Edit(new Span(span.start(), text.indexOf('#', span.end())), "");
      }
      return new Edit(new Span(lineStart(span.start()), nextLine(end)), "");
    }
    if (last) {
      return new Edit(
          index == 0 ? span : new Span(extent(entries.get(index - 1)).end(), span.end()), "");
    }
    return new Edit(new Span(span.start(), entries.get(index + 1).key().span().start()), "");
  }

  /**
   * The text of {@code entry}'s value under nested keys, as an entry of {@code mapping} that starts
   * at {@code column}. A key may carry earlier entries of its own level, each ended by a line end.
   */
  public String nested(Node mapping, int column, List<String> keys, Entry entry) {
    StringBuilder out = new StringBuilder();
    if (isFlow(mapping)) {
      for (String key : keys) {
        out.append(out.isEmpty() ? "" : "{").append(word(mapping, key)).append(": ");
      }
      Node value = entry.value();
      return out + (isFlow(value) ? written(value) : inline(value)) + "}".repeat(keys.size() - 1);
    }
    int depth = column - 2;
    for (String key : keys) {
      depth += 2;
      out.append(out.isEmpty() ? "" : "\n" + " ".repeat(depth)).append(key).append(':');
    }
    int colon = text.indexOf(':', entry.key().span().end());
    return out
        + shifted(
            text.substring(colon + 1, extent(entry).end()),
            depth - column(entry.key().span().start()));
  }

  /** Moves every line but the first to the right, or to the left. */
  public static String shifted(String lines, int by) {
    return by >= 0
        ? lines.replaceAll("(\r\n|\n)(?=[^\r\n])", "$1" + " ".repeat(by))
        : lines.replaceAll("\n {1," + -by + "}", "\n");
  }

  public int column(int offset) {
    return TextLines.column(text, offset);
  }

  public String indent(int offset) {
    return TextLines.indent(text, offset);
  }

  public int lineStart(int offset) {
    return TextLines.start(text, offset);
  }

  public int lineEnd(int offset) {
    return TextLines.end(text, offset);
  }

  int nextLine(int lineEnd) {
    return Math.min(text.length(), lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1));
  }

  public String text() {
    return text;
  }

  public boolean hasAliases() {
    return !document.aliases().isEmpty();
  }

  /** As {@link #separator}, but between braces the next entry always stays on the same line. */
  public String tightSeparator(Node mapping, Entry entry) {
    return isFlow(mapping) ? ", " : separator(mapping, entry);
  }

  /**
   * Adds {@code line}, which is a whole entry as it is to be written, just before {@code entry}.
   */
  public Edit insertBefore(Node mapping, Entry entry, String line) {
    return Edit.insert(entry.key().span().start(), line + tightSeparator(mapping, entry));
  }

  /**
   * Removes an entry that has a later sibling, or its whole line; none if a comment would go too.
   */
  public Optional<Edit> removeUncommented(Node mapping, Entry entry) {
    List<Entry> entries = mapping.entries();
    int index = entries.indexOf(entry);
    Span span;
    if (index + 1 < entries.size()) {
      span = new Span(entry.key().span().start(), entries.get(index + 1).key().span().start());
    } else if (index > 0) {
      span = new Span(entries.get(index - 1).span().end(), entry.span().end());
    } else {
      return Optional.empty();
    }
    return span.length() < 0 || span.of(text).contains("#")
        ? Optional.empty()
        : Optional.of(new Edit(span, ""));
  }
}
