package dev.flowsight.parser.arcaflow;

import dev.flowsight.parser.arcaflow.gen.ArcaflowLexer;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Parses Arcaflow expressions. Any text gives a tree. */
public final class Expressions {
  private static final int MAX_NESTING = 100;
  private static final int MAX_OPERATIONS = 1000;

  /** Enough for the passes over one step. More would fill a language server with old typing. */
  private static final int MAX_CACHED = 500;

  private static final int MAX_CACHED_LENGTH = 2_000;
  private static final Map<String, ParsedExpression> CACHE = new ConcurrentHashMap<>();

  private Expressions() {}

  /** Reads the text as the engine does. */
  public static ParsedExpression parse(String text) {
    return parse(text, Precedence.ENGINE);
  }

  public static ParsedExpression parse(String text, Precedence precedence) {
    if (text.length() > MAX_CACHED_LENGTH || (precedence != Precedence.ENGINE && hasPrefix(text))) {
      return read(text, precedence);
    }
    ParsedExpression parsed = CACHE.get(text);
    if (parsed == null) {
      if (CACHE.size() >= MAX_CACHED) {
        CACHE.clear();
      }
      parsed = read(text, Precedence.ENGINE);
      CACHE.put(text, parsed);
    }
    return parsed;
  }

  private static boolean hasPrefix(String text) {
    return text.indexOf('-') >= 0 || text.indexOf('!') >= 0;
  }

  private static ParsedExpression read(String text, Precedence precedence) {
    // A buffer of chars makes ANTLR count in UTF-16 units, as spans do.
    var chars = CodePointBuffer.withChars(CharBuffer.wrap(text.toCharArray()));
    var lexer = new ArcaflowLexer(CodePointCharStream.fromBuffer(chars));
    lexer.removeErrorListeners();
    var tokens = new CommonTokenStream(lexer);
    tokens.fill();
    Optional<SyntaxError> tooLarge = checkLimits(tokens.getTokens());
    if (tooLarge.isPresent()) {
      return new ParsedExpression(
          text, new Expression.Missing(new Span(0, text.length())), tooLarge);
    }
    var parser = new ArcaflowParser(tokens);
    parser.removeErrorListeners();
    parser.setErrorHandler(new LeaveRule());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return new TreeBuilder(text, tokens.getTokens(), precedence).build(parser.whole());
  }

  /** Bounds the depth of the tree, so that whoever walks it may recurse. */
  private static Optional<SyntaxError> checkLimits(List<Token> tokens) {
    int nesting = 0;
    int operations = 0;
    for (Token token : tokens) {
      switch (token.getType()) {
        case ArcaflowLexer.LPAREN, ArcaflowLexer.LBRACKET -> {
          nesting++;
          operations++;
        }
        case ArcaflowLexer.RPAREN, ArcaflowLexer.RBRACKET -> nesting--;
        case ArcaflowLexer.OPERATOR,
            ArcaflowLexer.HALF_OPERATOR,
            ArcaflowLexer.MINUS,
            ArcaflowLexer.BANG,
            ArcaflowLexer.DOT,
            ArcaflowLexer.DOT_DIGIT ->
            operations++;
        default -> {}
      }
      if (nesting > MAX_NESTING || operations > MAX_OPERATIONS) {
        String excess =
            nesting > MAX_NESTING
                ? MAX_NESTING + " levels of brackets"
                : MAX_OPERATIONS + " operators, dots and brackets";
        return Optional.of(
            new SyntaxError(TreeBuilder.span(token), "this expression has more than " + excess));
      }
    }
    return Optional.empty();
  }

  /** A rule that meets a wrong token ends there and consumes nothing, so its callers carry on. */
  private static final class LeaveRule extends DefaultErrorStrategy {
    @Override
    public void sync(Parser parser) {}

    @Override
    public void reportError(Parser parser, RecognitionException fault) {}

    @Override
    public void recover(Parser parser, RecognitionException fault) {}

    @Override
    public Token recoverInline(Parser parser) {
      throw new InputMismatchException(parser);
    }
  }
}
