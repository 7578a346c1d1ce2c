package dev.flowsight.typecheck.edits;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Edit;
import java.util.List;

/** Edits inside a scalar, with the quotes and escapes that keep the YAML around them valid. */
public final class ScalarEdits {
  private final String text;

  public ScalarEdits(String text) {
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

  /** A piece of text as it must be written inside this scalar. */
  public static String escaped(Scalar scalar, String piece) {
    return switch (scalar.style()) {
      case SINGLE_QUOTED -> piece.replace("'", "''");
      case DOUBLE_QUOTED -> piece.replace("\\", "\\\\").replace("\"", "\\\"");
      default -> piece;
    };
  }
}
