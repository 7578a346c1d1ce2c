package dev.flowsight.parser.template;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Text that opens with two braces. Spans count from the start of the scanned text.
 *
 * @param span the whole template; without closing braces, as far as its path goes
 * @param path as much of a path as could be read: at least one segment, perhaps an empty one
 * @param error why this is not one whole path between braces
 */
public record Template(Span span, List<Segment> path, boolean closed, @Nullable SyntaxError error) {
  /** Whether this is one whole path between braces, with or without spaces around it. */
  public boolean isPath() {
    return error == null;
  }

  public Span pathSpan() {
    return path.get(0).span().to(path.get(path.size() - 1).span());
  }

  /** Whether this is a path of dotted names with no space in the braces, as goflow demands. */
  public boolean isTight() {
    if (!isPath() || pathSpan().length() != span.length() - 4) {
      return false;
    }
    for (Segment segment : path) {
      if (segment.form() != Segment.Form.DOTTED) {
        return false;
      }
    }
    return true;
  }

  /** The name of a segment; empty past the end of the path. */
  public String name(int index) {
    return index < path.size() ? path.get(index).name() : "";
  }
}
