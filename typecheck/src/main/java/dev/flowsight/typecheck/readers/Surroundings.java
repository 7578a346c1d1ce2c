package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.YamlText;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds an offset.
 *
 * @param node the innermost value that holds it; null outside the root
 * @param parent the collection that holds that value
 * @param previous the last value that ends before it
 * @param flowEnd where the outermost brackets around it close; 0 if there are none
 * @param indent the column of the innermost collection without brackets; -1 if there is none
 */
record Surroundings(
    @Nullable Node node, @Nullable Node parent, @Nullable Node previous, int flowEnd, int indent) {
  boolean inFlow(int offset) {
    return offset < flowEnd;
  }

  /** The scalar that holds the offset, if it is written in this style. */
  @Nullable Scalar scalar(Scalar.Style style) {
    return node instanceof Scalar scalar && scalar.style() == style ? scalar : null;
  }

  /** The block of text that holds the offset. */
  @Nullable Scalar block() {
    Scalar literal = scalar(Scalar.Style.LITERAL);
    return literal != null ? literal : scalar(Scalar.Style.FOLDED);
  }

  /** Whether the offset is in the line of a block's {@code |} or {@code >}. */
  boolean inHeader(YamlText source, int offset) {
    Scalar block = block();
    return block != null && offset < source.lineEnd(block.span().start());
  }

  /** Where the comment starts that holds the offset; -1 if there is none. */
  int commentStart(YamlText source, int offset) {
    if (node instanceof Scalar && !inHeader(source, offset)) {
      return -1;
    }
    int floor = previous == null ? 0 : previous.span().end();
    int start = -1;
    for (int p = offset; p >= floor && !YamlText.isBreak(source.at(p)); p--) {
      start = source.at(p) == '#' ? p : start;
    }
    return start;
  }

  /** Whether the offset is in YAML's own punctuation, an anchor, a tag or a directive. */
  boolean isMarkup(YamlText source, int offset) {
    return !(node instanceof Scalar) && commentStart(source, offset) < 0;
  }
}
