package dev.flowsight.typecheck.stepflow.fixes;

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

/** Small changes to mappings that keep the file's style: block, flow or JSON. */
public final class MappingEdits {
  private final Document document;
  private final String text;

  public MappingEdits(Document document) {
    this.document = document;
    this.text = document.text();
  }

  /** A fix that would move an anchor, or change a line with an alias, is left to the author. */
  Fix fix(String title, List<Edit> edits, boolean certain) {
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
  static boolean isInPlace(Entry entry) {
    return entry.value().span().start() >= entry.key().span().end();
  }

  static boolean isFlow(Node mapping) {
    return mapping instanceof Mapping written && written.flow();
  }

  String written(Node node) {
    return node.span().of(text).stripTrailing();
  }

  boolean isJson(Node mapping) {
    return isFlow(mapping)
        && !mapping.entries().isEmpty()
        && text.charAt(mapping.entries().get(0).key().span().start()) == '"';
  }

  /** A key or a simple string, quoted if the mapping is JSON. */
  String word(Node mapping, String word) {
    return isJson(mapping) ? Json.compact(word) : word;
  }

  /** A value on one line, fit for use between braces. */
  String inline(Node value) {
    String written = written(value);
    boolean fits =
        value instanceof Scalar scalar
            ? !written.isEmpty()
                && (scalar.style() != Scalar.Style.PLAIN || written.matches("[\\w .$/-]+"))
            : isFlow(value) || written.startsWith("[");
    return fits && written.lines().count() == 1 ? written : Json.compact(PlainValues.of(value));
  }

  static Edit rename(Entry entry, String name) {
    return new Edit(entry.nameSpan(), name);
  }

  /** What stands between two entries of the mapping, at the place of this one. */
  String separator(Node mapping, Entry entry) {
    int start = entry.key().span().start();
    boolean ownLine = text.substring(lineStart(start), start).isBlank();
    return !isFlow(mapping) ? "\n" + indent(start) : ownLine ? ",\n" + indent(start) : ", ";
  }

  Edit addBefore(Node mapping, Entry entry, String key, String value) {
    return Edit.insert(
        entry.key().span().start(), word(mapping, key) + ": " + value + separator(mapping, entry));
  }

  /** The entry's own text, without the line end that a block scalar takes in. */
  Span extent(Entry entry) {
    Span span = entry.span();
    return new Span(span.start(), span.start() + span.of(text).stripTrailing().length());
  }

  /** Removes one entry of a mapping that has others. */
  Edit remove(Node mapping, Entry entry) {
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
  String nested(Node mapping, int column, List<String> keys, Entry entry) {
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
  static String shifted(String lines, int by) {
    return by >= 0
        ? lines.replaceAll("(\r\n|\n)(?=[^\r\n])", "$1" + " ".repeat(by))
        : lines.replaceAll("\n {1," + -by + "}", "\n");
  }

  int column(int offset) {
    return offset - lineStart(offset);
  }

  String indent(int offset) {
    return " ".repeat(column(offset));
  }

  int lineStart(int offset) {
    int at = offset;
    while (at > 0 && text.charAt(at - 1) != '\n' && text.charAt(at - 1) != '\r') {
      at--;
    }
    return at;
  }

  int lineEnd(int offset) {
    int at = offset;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private int nextLine(int lineEnd) {
    return Math.min(text.length(), lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1));
  }

  String text() {
    return text;
  }

  boolean hasAliases() {
    return !document.aliases().isEmpty();
  }
}
