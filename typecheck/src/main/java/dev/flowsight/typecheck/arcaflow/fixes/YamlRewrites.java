package dev.flowsight.typecheck.arcaflow.fixes;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Edit;
import java.util.List;
import java.util.Optional;

/** Edits that keep the YAML around them valid. */
public final class YamlRewrites {
  private final String text;

  public YamlRewrites(String text) {
    this.text = text;
  }

  public static String quoted(String value) {
    return "'" + value.replace("'", "''") + "'";
  }

  /** Replaces a range of a scalar's decoded text. */
  public List<Edit> replace(Scalar scalar, Span range, String with) {
    String old = scalar.text();
    String changed = old.substring(0, range.start()) + with + old.substring(range.end());
    return needsQuotes(scalar, changed)
        ? List.of(new Edit(scalar.span(), quoted(changed)))
        : List.of(new Edit(scalar.spanOf(range), escaped(scalar, with)));
  }

  /** Puts text before and after a range, and leaves the range's own line breaks as they are. */
  public List<Edit> wrap(Scalar scalar, Span range, String before, String after) {
    String old = scalar.text();
    String changed =
        old.substring(0, range.start())
            + before
            + range.of(old)
            + after
            + old.substring(range.end());
    if (needsQuotes(scalar, changed)) {
      return List.of(new Edit(scalar.span(), quoted(changed)));
    }
    Span place = scalar.spanOf(range);
    Edit closing = Edit.insert(place.end(), escaped(scalar, after));
    return before.isEmpty()
        ? List.of(closing)
        : List.of(Edit.insert(place.start(), escaped(scalar, before)), closing);
  }

  /** Adds {@code line} as an entry just before {@code entry} of {@code mapping}. */
  public Edit insertBefore(Node mapping, Entry entry, String line) {
    int start = entry.key().span().start();
    return Edit.insert(start, line + separator(mapping, entry));
  }

  /** What stands between two entries of this mapping. */
  public String separator(Node mapping, Entry entry) {
    int start = entry.key().span().start();
    return mapping instanceof Mapping map && map.flow()
        ? ", "
        : "\n" + " ".repeat(start - lineStart(start));
  }

  /**
   * Removes an entry that has a later sibling, or its whole line; none if a comment would go too.
   */
  public Optional<Edit> remove(Node mapping, Entry entry) {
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

  private int lineStart(int offset) {
    int start = offset;
    while (start > 0 && "\r\n".indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    return start;
  }

  private boolean needsQuotes(Scalar scalar, String changed) {
    if (scalar.style() != Scalar.Style.PLAIN || changed.isEmpty()) {
      return false;
    }
    if ("\"'`![{".indexOf(changed.charAt(0)) >= 0
        || changed.contains(": ")
        || changed.contains(" #")) {
      return true;
    }
    int next = scalar.span().end();
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    boolean inFlow = next < text.length() && ",]}".indexOf(text.charAt(next)) >= 0;
    return inFlow && changed.chars().anyMatch(c -> ",[]{}".indexOf(c) >= 0);
  }

  private static String escaped(Scalar scalar, String piece) {
    return switch (scalar.style()) {
      case SINGLE_QUOTED -> piece.replace("'", "''");
      case DOUBLE_QUOTED -> piece.replace("\\", "\\\\").replace("\"", "\\\"");
      default -> piece;
    };
  }
}
