package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.SemanticTokens;

/** Semantic tokens for expressions and templates, which an editor's YAML grammar sees as text. */
public final class SemanticColours {
  private SemanticColours() {}

  /** A kind's place in the legend is its ordinal. */
  public static String tokenType(Token.Kind kind) {
    return kind == Token.Kind.STEP ? "class" : kind.name().toLowerCase(Locale.ROOT);
  }

  public static SemanticTokens of(OpenFile file, Span range) {
    List<Token> tokens = new ArrayList<>(file.model().tokens());
    tokens.sort(Comparator.comparingInt(token -> token.span().start()));
    Lines lines = file.lines();
    List<Integer> data = new ArrayList<>();
    int lastLine = 0;
    int lastColumn = 0;
    int reached = 0;
    for (Token token : tokens) {
      Span span = token.span();
      if (span.start() < reached || span.end() <= range.start() || span.start() >= range.end()) {
        continue;
      }
      reached = span.end();
      // Few editors take a token that crosses a line end.
      for (int line = lines.lineOf(span.start()); line <= lines.lineOf(span.end()); line++) {
        int start = Math.max(span.start(), lines.span(line).start());
        int length = Math.min(span.end(), lines.span(line).end()) - start;
        if (length > 0) {
          int column = lines.columnOf(start);
          int shift = line == lastLine ? column - lastColumn : column;
          Collections.addAll(data, line - lastLine, shift, length, token.kind().ordinal(), 0);
          lastLine = line;
          lastColumn = column;
        }
      }
    }
    return new SemanticTokens(data);
  }
}
