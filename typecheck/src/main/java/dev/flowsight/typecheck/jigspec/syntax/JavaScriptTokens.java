package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts JavaScript into words and signs, and pairs its brackets and quotes. It is no parser: at a
 * slash that could either divide or start a regular expression, it gives up.
 */
public final class JavaScriptTokens {
  /** Stands for a string, a template's text or a regular expression. */
  private static final String LITERAL = "\"\"";

  private static final Set<String> BEFORE_OPERAND =
      Set.of(
          "return",
          "typeof",
          "case",
          "in",
          "instanceof",
          "new",
          "void",
          "delete",
          "throw",
          "else",
          "do",
          "await");
  private static final Set<String> BEFORE_EITHER = Set.of(")", "}", "+", "-", ".", "of", "yield");

  private final String code;
  private final List<Token> tokens = new ArrayList<>();
  private final Deque<Token> open = new ArrayDeque<>();
  private int at;
  private boolean unsure;
  private @Nullable SyntaxError error;

  /** {@code start} counts from the start of the code. */
  public record Token(String text, int start) {
    public Span span() {
      return new Span(start, start + text.length());
    }
  }

  public JavaScriptTokens(String code) {
    this.code = code;
    while (at < code.length() && error == null && !unsure) {
      next();
    }
    if (!open.isEmpty() && !unsure) {
      unclosed(open.element());
    }
  }

  /** None if the code has an error, or could not be cut for sure. */
  public List<Token> tokens() {
    return unsure || error != null ? List.of() : tokens;
  }

  public Optional<SyntaxError> error() {
    return Optional.ofNullable(error);
  }

  private void next() {
    char c = code.charAt(at);
    if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
      at++;
    } else if (code.startsWith("//", at)) {
      at = lineEnd();
    } else if (code.startsWith("/*", at)) {
      int end = code.indexOf("*/", at + 2);
      if (end < 0) {
        unclosed(new Token("/*", at));
      }
      at = end + 2;
    } else if (code.startsWith("<!--", at) || code.startsWith("-->", at)) {
      // In a script these may start a comment.
      unsure = true;
    } else if (c == '"' || c == '\'') {
      literal(c);
    } else if (c == '`') {
      open.push(new Token("`", at++));
      templateText();
    } else if (c == '/') {
      slash();
    } else {
      int start = at++;
      while (isWordPart(c) && at < code.length() && isWordPart(code.charAt(at))) {
        at++;
      }
      sign(new Token(code.substring(start, at), start));
    }
  }

  private static boolean isWordPart(char c) {
    return Character.isJavaIdentifierPart(c) || Character.isSurrogate(c);
  }

  private void sign(Token token) {
    tokens.add(token);
    int closes = token.text().length() == 1 ? ")]}".indexOf(token.text()) : -1;
    if (token.text().length() == 1 && "([{".contains(token.text())) {
      open.push(token);
    } else if (closes >= 0 && open.isEmpty()) {
      fail(token, "this " + Spelling.quote(token.text()) + " closes nothing");
    } else if (closes >= 0) {
      Token opener = open.pop();
      if (!opener.text().endsWith("([{".substring(closes, closes + 1))) {
        fail(
            opener,
            "this %s is closed by %s"
                .formatted(Spelling.quote(opener.text()), Spelling.quote(token.text())));
      } else if (opener.text().equals("${")) {
        templateText();
      }
    }
  }

  private void slash() {
    String last = before(1);
    boolean keyword = BEFORE_OPERAND.contains(last) && !before(2).equals(".");
    if (BEFORE_EITHER.contains(last)) {
      // A regular expression would end on this line.
      unsure = code.substring(at + 1, lineEnd()).contains("/");
    } else if (keyword
        || !(last.equals("]") || last.equals(LITERAL) || isWordPart(last.charAt(0)))) {
      literal('/');
      return;
    }
    tokens.add(new Token("/", at++));
  }

  private String before(int distance) {
    return tokens.size() < distance ? ";" : tokens.get(tokens.size() - distance).text();
  }

  /** A string or a regular expression, which ends on its line unless the break is escaped. */
  private void literal(char quote) {
    int start = at++;
    boolean inClass = false;
    while (at < code.length() && code.charAt(at) != '\n') {
      char c = code.charAt(at);
      at += c == '\\' ? 2 : 1;
      if (c == quote && !inClass) {
        tokens.add(new Token(LITERAL, start));
        return;
      }
      inClass = quote == '/' && (c == '[' || (inClass && c != ']'));
    }
    fail(
        new Token(String.valueOf(quote), start),
        "this " + (quote == '/' ? "regular expression" : "string") + " is not closed on its line");
  }

  private void templateText() {
    while (at < code.length()) {
      if (code.startsWith("${", at)) {
        open.push(new Token("${", at));
        tokens.add(new Token("{", at + 1));
        at += 2;
        return;
      }
      char c = code.charAt(at);
      at += c == '\\' ? 2 : 1;
      if (c == '`') {
        tokens.add(new Token(LITERAL, open.pop().start()));
        return;
      }
    }
  }

  private int lineEnd() {
    int end = code.indexOf('\n', at);
    return end < 0 ? code.length() : end;
  }

  private void unclosed(Token opener) {
    fail(opener, "this " + Spelling.quote(opener.text()) + " is never closed");
  }

  private void fail(Token token, String message) {
    if (error == null) {
      error = new SyntaxError(token.span(), message);
    }
  }
}
