package dev.flowsight.parser.cel;

import dev.flowsight.parser.cel.gen.CelSyntaxLexer;
import dev.flowsight.parser.cel.gen.CelSyntaxParser;
import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;

/** Parses CEL. It never throws: half-typed text gives the tree of what is there. */
public final class CelParser {
  /** The limits of cel-go. */
  static final int MAX_DEPTH = 250;

  private static final int MAX_CODE_POINTS = 100_000;

  private CelParser() {}

  public static ParsedCel parse(String text) {
    if (text.codePointCount(0, text.length()) > MAX_CODE_POINTS) {
      return refused(text, "an expression may hold at most 100,000 characters");
    }
    List<Span> comments = new ArrayList<>();
    FirstError faults = new FirstError();
    try {
      List<Token> tokens = new TokenRepair(text, lex(text, comments), faults).repaired();
      var parser = new CelSyntaxParser(new CommonTokenStream(new ListTokenSource(tokens)));
      parser.removeErrorListeners();
      parser.setErrorHandler(new BailErrorStrategy());
      Cel root = new TreeBuilder(faults).build(parser.start().expr());
      return new ParsedCel(text, root, faults.first(), List.copyOf(comments));
    } catch (TooDeep tooDeep) {
      return refused(text, "an expression may nest at most " + MAX_DEPTH + " levels deep");
    }
  }

  private static ParsedCel refused(String text, String reason) {
    Span all = new Span(0, text.length());
    return new ParsedCel(
        text, new Cel.Missing(all), new ParsedCel.Fault(all, reason, null), List.of());
  }

  /** ANTLR counts code points; these tokens count UTF-16 units. */
  private static List<Token> lex(String text, List<Span> comments) {
    var lexer = new CelSyntaxLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    List<Token> tokens = new ArrayList<>();
    int points = 0;
    int units = 0;
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      int start = text.offsetByCodePoints(units, token.getStartIndex() - points);
      points = token.getStopIndex() + 1;
      units = text.offsetByCodePoints(start, points - token.getStartIndex());
      Span span = new Span(start, units);
      if (token.getType() == CelSyntaxLexer.COMMENT) {
        comments.add(span);
      } else {
        tokens.add(token(token.getType(), span.of(text), span));
      }
    }
    return tokens;
  }

  static Token token(int type, String text, Span span) {
    var token = new CommonToken(type, text);
    token.setStartIndex(span.start());
    token.setStopIndex(span.end() - 1);
    return token;
  }

  static Span spanOf(Token token) {
    return new Span(token.getStartIndex(), token.getStopIndex() + 1);
  }

  /** Ends the parse of an expression whose depth would exhaust the stack of whatever reads it. */
  static final class TooDeep extends RuntimeException {}
}
