package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.tokens.ScalarToken;
import org.snakeyaml.engine.v2.tokens.Token;

/**
 * Gets snakeyaml-engine past what it refuses and an engine's reader takes, so that the tree is the
 * same for every language. The text is masked, at the same length, only after a read has failed.
 */
final class Leniencies {
  // Unicode keeps these three for a program's own use.
  private static final char BACKSLASH = '\uFDD0';
  private static final char DASH = '\uFDD1';
  private static final char COLON = '\uFDD2';
  private static final String ESCAPES = "'LP";
  private static final String ESCAPED = "'\u2028\u2029";

  private Leniencies() {}

  /** Whether the masks are free, since the text holds them neither as they are nor as escapes. */
  static boolean canMask(String text) {
    return text.indexOf(BACKSLASH) < 0
        && text.indexOf(DASH) < 0
        && text.indexOf(COLON) < 0
        && !Pattern.compile("(?i)\\\\u(0000)?FDD[012]").matcher(text).find();
  }

  /** The text with the cause of a failure at {@code offset} masked; else the text as it is. */
  static String mask(String text, int offset, String problem) {
    YamlText source = new YamlText(text);
    char[] chars = text.toCharArray();
    if (problem.contains("unknown escape") && ESCAPES.indexOf(source.at(offset)) >= 0) {
      maskEscapes(chars);
    } else if (problem.contains("indentation indicators") && source.at(offset) == '#') {
      Arrays.fill(chars, offset, source.lineEnd(offset), ' ');
    } else if (problem.contains("leading empty lines")) {
      maskEmptyBlock(source, offset, chars);
    } else if (isLoneDash(source, offset)) {
      for (int i = offset; i < chars.length; i++) {
        chars[i] = isLoneDash(source, i) ? DASH : chars[i];
      }
    } else if (endsValueInBrackets(source, offset, problem)) {
      chars[offset] = COLON;
    } else if (text.indexOf('\t') >= 0) {
      maskContinuationTabs(source, chars);
    }
    return new String(chars);
  }

  /** The value that a scalar of masked text stands for. */
  static String unmask(String value, Scalar.Style style) {
    StringBuilder out = new StringBuilder();
    int i = 0;
    while (i < value.length()) {
      char c = value.charAt(i++);
      if (c == BACKSLASH && style == Scalar.Style.DOUBLE_QUOTED) {
        out.append(ESCAPED.charAt(ESCAPES.indexOf(value.charAt(i++))));
      } else {
        out.append(c == BACKSLASH ? '\\' : c == DASH ? '-' : c == COLON ? ':' : c);
      }
    }
    return out.toString();
  }

  /** Outside double quotes a backslash is a letter like its mask, so all can be masked at once. */
  private static void maskEscapes(char[] chars) {
    boolean escaping = false;
    for (int i = 0; i < chars.length; i++) {
      if (escaping && ESCAPES.indexOf(chars[i]) >= 0) {
        chars[i - 1] = BACKSLASH;
      }
      escaping = !escaping && chars[i] == '\\';
    }
  }

  /** Under a block without text, the blank lines may hold more spaces than the next key has. */
  private static void maskEmptyBlock(YamlText source, int next, char[] chars) {
    int last = source.trimmed(0, next).end();
    int header = source.lineStart(last);
    int owner = source.skipBlanks(header);
    while (source.isIndicator(owner, '-')
        && "|>".indexOf(source.at(source.skipBlanks(owner + 1))) < 0) {
      owner = source.skipBlanks(owner + 1);
    }
    int line = source.lineStart(next);
    if (next - line <= owner - header) {
      Arrays.fill(chars, source.nextLine(last), line, '\n');
    }
  }

  /** As the second colon of <code>{title: Note:}</code> does. */
  private static boolean endsValueInBrackets(YamlText source, int offset, String problem) {
    return problem.contains("flow")
        && source.at(offset) == ':'
        && ",]}".indexOf(source.at(offset + 1)) >= 0;
  }

  /** As in {@code [cat, -]}. */
  private static boolean isLoneDash(YamlText source, int offset) {
    char before = source.at(offset - 1);
    char after = source.at(offset + 1);
    return source.at(offset) == '-'
        && (after == ',' || after == ']')
        && (YamlText.isSpace(before) || "[{,:".indexOf(before) >= 0);
  }

  /**
   * A tab may follow the indentation of a further line of plain text. With spaces in place of all
   * tabs, the scanner tells where such text is and how deep it must be indented.
   */
  private static void maskContinuationTabs(YamlText source, char[] chars) {
    String spaced = source.text().replace('\t', ' ');
    LoadSettings settings = EventReader.settingsFor(spaced.length());
    ScannerImpl scanner = new ScannerImpl(settings, new StreamReader(settings, spaced));
    Deque<Integer> indents = new ArrayDeque<>(List.of(-1));
    int index = 0;
    int offset = 0;
    try {
      while (scanner.hasNext()) {
        Token token = scanner.next();
        Token.ID id = token.getTokenId();
        if (id == Token.ID.BlockMappingStart || id == Token.ID.BlockSequenceStart) {
          indents.push(token.getStartMark().orElseThrow().getColumn());
        } else if (id == Token.ID.BlockEnd) {
          indents.pop();
        } else if (token instanceof ScalarToken scalar && scalar.isPlain()) {
          int start =
              spaced.offsetByCodePoints(
                  offset, token.getStartMark().orElseThrow().getIndex() - index);
          index = token.getEndMark().orElseThrow().getIndex();
          offset =
              spaced.offsetByCodePoints(
                  start, index - token.getStartMark().orElseThrow().getIndex());
          maskIndentation(source, chars, new Span(start, offset), indents.element());
        }
      }
    } catch (YamlEngineException | NumberFormatException otherFault) {
      // The next read meets it.
    }
  }

  private static void maskIndentation(YamlText source, char[] chars, Span scalar, int indent) {
    for (int p = scalar.start(); p < scalar.end(); p++) {
      int text = YamlText.isBreak(source.at(p)) ? source.skipBlanks(p + 1) : p;
      int tab = p + 1;
      while (tab < text && chars[tab] == ' ') {
        tab++;
      }
      if (tab < text && tab - (p + 1) > indent) {
        Arrays.fill(chars, tab, text, ' ');
      }
    }
  }
}
