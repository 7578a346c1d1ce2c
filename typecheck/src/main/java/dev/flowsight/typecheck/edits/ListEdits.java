package dev.flowsight.typecheck.edits;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Optional;

/** Adds a name to a list, such as a step's dependencies, in the style that the file uses. */
public final class ListEdits {
  private ListEdits() {}

  /** Whether a list that the mapping lacks is written there, but has slipped into a text. */
  public static boolean isSwallowed(String text, Node mapping, String key, String item) {
    return !mapping.has(key)
        && mapping
            .span()
            .of(text)
            .lines()
            .map(String::strip)
            .anyMatch(line -> line.startsWith(key + ":") || line.equals("- " + item));
  }

  /**
   * The edit that adds {@code name} to the list under {@code key}, and the key itself if it is
   * missing. There is none for a list that is broken, or shared through an alias or a merge.
   */
  public static Optional<Edit> append(String text, Node owner, String key, String name) {
    if (!(owner instanceof Mapping mapping) || owner.broken() || owner.entries().isEmpty()) {
      return Optional.empty();
    }
    boolean json =
        mapping.flow() && text.charAt(owner.entries().get(0).key().span().start()) == '"';
    String item = json || !isPlain(name) ? Json.compact(name) : name;
    Entry entry = owner.entry(key).orElse(null);
    if (entry == null) {
      return addKey(text, mapping, (json ? Json.compact(key) : key) + ": [" + item + "]");
    }
    Node list = entry.value();
    if (!isOwn(entry, owner) || list.broken()) {
      return Optional.empty();
    }
    if (list instanceof Scalar scalar && scalar.isNull()) {
      return Optional.of(new Edit(list.span(), (scalar.isAbsent() ? " [" : "[") + item + "]"));
    }
    if (!(list instanceof Sequence sequence)) {
      return Optional.empty();
    }
    if (list.items().isEmpty()) {
      return Optional.of(Edit.insert(list.span().start() + 1, item));
    }
    return list.span().contains(list.items().get(list.items().size() - 1).span())
        ? Optional.of(afterLast(text, sequence, item))
        : Optional.empty();
  }

  /** Adds an item, as it is to be written, to a list that has some. */
  public static Edit afterLast(String text, Sequence list, String item) {
    int end = list.items().get(list.items().size() - 1).span().end();
    return list.flow()
        ? Edit.insert(end, ", " + item)
        : lineBelow(text, end, list.span().start(), "- " + item);
  }

  /** Adds an entry, as it is to be written, after one of the mapping's own. */
  public static Edit afterEntry(String text, Mapping owner, Entry entry, String written) {
    Span span = entry.span();
    return owner.flow()
        ? Edit.insert(span.end(), ", " + written)
        : lineBelow(text, span.end(), span.start(), written);
  }

  private static Edit lineBelow(String text, int offset, int alignedWith, String line) {
    return Edit.insert(
        TextLines.end(text, offset), "\n" + TextLines.indent(text, alignedWith) + line);
  }

  /** After the first one-line entry, which is usually the id, so that no comment changes owner. */
  private static Optional<Edit> addKey(String text, Mapping owner, String written) {
    for (Entry entry : owner.entries()) {
      Span span = entry.span();
      if (isOwn(entry, owner)
          && (owner.flow() || span.end() <= TextLines.end(text, span.start()))) {
        return Optional.of(afterEntry(text, owner, entry, written));
      }
    }
    return Optional.empty();
  }

  private static boolean isOwn(Entry entry, Node owner) {
    return owner.span().contains(entry.key().span())
        && entry.value().span().start() >= entry.key().span().end();
  }

  private static boolean isPlain(String name) {
    for (char c : name.toCharArray()) {
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '-') {
        return false;
      }
    }
    return !name.isEmpty()
        && !name.startsWith("-")
        && PlainValues.scalar(
                new Scalar(name, Scalar.Style.PLAIN, Span.at(0), null, false, span -> span))
            instanceof String;
  }
}
