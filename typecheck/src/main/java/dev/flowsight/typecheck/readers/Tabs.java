package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.YamlText;
import dev.flowsight.typecheck.model.Fix;
import java.util.List;
import java.util.Objects;

/** Tabs that YAML 1.2 takes for white space, and libyaml for indentation, which it refuses. */
record Tabs(YamlText source, Surroundings place, List<Occurrence> found) {
  /** How far go-yaml looks for the next of a row of comments. */
  private static final int COMMENT_LOOKAHEAD = 500;

  /** Examines the white space after {@code last}, which may be -1, and gives its end. */
  int examineSpaceAfter(int last) {
    int end = last + 1;
    while (end < source.limit() && YamlText.isSpace(source.at(end))) {
      end++;
    }
    Node node = place.node();
    if (place.block() != null) {
      if (place.inHeader(source, last)) {
        examineOpening(last, end);
      }
    } else if (place.scalar(Scalar.Style.PLAIN) != null) {
      // Plain text takes the space after it, with any tab that is indented as its lines must be.
      examineLines(nextLine(last, end), end, place.indent() + 1, Construct.TAB_AS_SPACE);
    } else if (!place.inFlow(last + 1) && !(node instanceof Scalar && end < node.span().end())) {
      examineBetweenValues(last, end);
    }
    return end;
  }

  private void examineBetweenValues(int last, int end) {
    int comment = last < 0 ? -1 : place.commentStart(source, last);
    boolean beforeComment = source.at(end) == '#' && end - last < COMMENT_LOOKAHEAD;
    int rest = last + 1;
    if (last >= 0 && comment < 0 && !(place.node() instanceof Scalar) && isLeadingIndicator(last)) {
      boolean commented = source.at(last) != '-' && source.at(source.skipBlanks(rest)) == '#';
      examineBlanks(rest, Integer.MAX_VALUE, among(commented));
    }
    // After a comment on a line of its own or after a dash, go-yaml skips tabs to the next one.
    boolean inRow = comment >= 0 && beforeComment && onlyAfter(comment, " \t-");
    examineLines(last < 0 ? 0 : nextLine(last, end), end, Integer.MAX_VALUE, among(inRow));
  }

  private static Construct among(boolean comments) {
    return comments ? Construct.TAB_AMONG_COMMENTS : Construct.TAB_AS_SPACE;
  }

  /** A dash, or the {@code ?} or {@code :} of an explicit key. A key may start after these. */
  private boolean isLeadingIndicator(int offset) {
    return "-?:".indexOf(source.at(offset)) >= 0
        && YamlText.isSpace(source.at(offset - 1))
        && onlyAfter(offset, " \t-?:");
  }

  private boolean onlyAfter(int offset, String characters) {
    int p = offset - 1;
    while (characters.indexOf(source.at(p)) >= 0) {
      p--;
    }
    return YamlText.isBreak(source.at(p));
  }

  /**
   * The start of the line after that of {@code last}, or past {@code end} if the space has none.
   */
  private int nextLine(int last, int end) {
    int lineEnd = source.skipBlanks(last + 1);
    return lineEnd < end ? source.nextLine(lineEnd) : end + 1;
  }

  /** A tab may stand from the column {@code allowed} on. */
  private void examineLines(int first, int end, int allowed, Construct construct) {
    for (int line = first; line < end; line = nextLine(line - 1, end)) {
      examineBlanks(line, allowed, construct);
    }
  }

  private void examineBlanks(int start, int allowed, Construct construct) {
    Span blanks = new Span(start, source.skipBlanks(start));
    int tab = blanks.of(source.text()).indexOf('\t');
    if (tab >= 0 && tab < allowed) {
      Fix fix =
          YamlText.isBreak(source.at(blanks.end()))
              ? Fix.replace("Delete the white space", blanks, "", true)
              : Fix.replace("Use spaces", blanks, " ".repeat(blanks.length()), true);
      found.add(new Occurrence(construct, new Span(start + tab, start + tab + 1), fix));
    }
  }

  /** Without a digit in its header, a block's indentation is that of its first text. */
  private void examineOpening(int last, int end) {
    Scalar block = Objects.requireNonNull(place.block());
    int header = block.span().start();
    boolean hasDigit =
        Character.isDigit(source.at(header + 1))
            || ("+-".indexOf(source.at(header + 1)) >= 0
                && Character.isDigit(source.at(header + 2)));
    int first = nextLine(last, end);
    int tab = hasDigit ? -1 : source.text().indexOf('\t', first);
    if (tab < 0 || tab >= end) {
      return;
    }
    int line = source.lineStart(tab);
    int digit = tab - line - Math.max(0, place.indent());
    Span blanks = new Span(line, source.skipBlanks(line));
    Fix fix =
        YamlText.isBreak(source.at(blanks.end()))
            ? Fix.replace("Delete the white space", blanks, "", true)
            : digit >= 1 && digit <= 9
                ? Fix.replace(
                    "Give the block's indentation",
                    Span.at(header + 1),
                    String.valueOf(digit),
                    true)
                : Fix.replace("Delete the tab", new Span(tab, blanks.end()), "", false);
    found.add(new Occurrence(Construct.TAB_OPENING_BLOCK, new Span(tab, tab + 1), fix));
  }
}
