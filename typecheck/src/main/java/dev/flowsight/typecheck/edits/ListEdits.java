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
    Span last = list.items().get(list.items().size() - 1).span();
    if (!list.span().contains(last)) {
      return Optional.empty();
    }
    return Optional.of(
        sequence.flow()
            ? Edit.insert(last.end(), ", " + item)
            : Edit.insert(
                lineEnd(text, last.end()), "\n" + indent(text, list.span().start()) + "- " + item));
  }

  /** After the first one-line entry, which is usually the id, so that no comment changes owner. */
  private static Optional<Edit> addKey(String text, Mapping owner, String written) {
    for (Entry entry : owner.entries()) {
      Span span = entry.span();
      if (isOwn(entry, owner) && (owner.flow() || span.end() <= lineEnd(text, span.start()))) {
        return Optional.of(
            owner.flow()
                ? Edit.insert(span.end(), ", " + written)
                : Edit.insert(
                    lineEnd(text, span.end()), "\n" + indent(text, span.start()) + written));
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

  private static int lineEnd(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private static String indent(String text, int offset) {
    int start = offset;
    while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
      start--;
    }
    return " ".repeat(offset - start);
  }
}
