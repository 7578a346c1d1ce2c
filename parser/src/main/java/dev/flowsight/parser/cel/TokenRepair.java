package dev.flowsight.parser.cel;

import static dev.flowsight.parser.cel.CelParser.spanOf;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.AND;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.BOOL;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.COLON;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.COMMA;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.COMPARISON;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.DOT;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.DOUBLE;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.FOREIGN;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.GAP;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.IN;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.INT;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.LBRACE;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.LBRACKET;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.LPAREN;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.MINUS;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.MISSING;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.MULTIPLICATION;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.NAME;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.NOT;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.NULL;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.OR;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.PLUS;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.QUESTION;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.RBRACE;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.RBRACKET;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.RPAREN;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.STRAY;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.STRING;
import static dev.flowsight.parser.cel.gen.CelSyntaxParser.UINT;

import dev.flowsight.parser.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.Token;

/**
 * Turns any tokens into tokens that the grammar accepts, and says in plain words what it had to
 * mend. ANTLR's own recovery drops the half-typed part, which is the part that completion needs.
 */
final class TokenRepair {
  private enum Bracket {
    NONE(Token.EOF, ""),
    GROUP(RPAREN, ")"),
    CALL(RPAREN, ")"),
    INDEX(RBRACKET, "]"),
    LIST(RBRACKET, "]"),
    MAP(RBRACE, "}");

    final int closer;
    final String text;

    Bracket(int closer, String text) {
      this.closer = closer;
      this.text = text;
    }
  }

  /** An open bracket and the state of the item being read in it. */
  private static final class Open {
    final Bracket bracket;
    final Span span;
    int questions;
    int colonsOwed;
    boolean inKey;

    Open(Bracket bracket, Span span) {
      this.bracket = bracket;
      this.span = span;
      this.inKey = bracket == Bracket.MAP;
    }
  }

  private final String text;
  private final List<Token> input;
  private final FirstError faults;
  private final List<Token> output = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private int next;
  private int depth;
  private boolean wantsOperand = true;

  TokenRepair(String text, List<Token> input, FirstError faults) {
    this.text = text;
    this.input = input;
    this.faults = faults;
  }

  List<Token> repaired() {
    open.push(new Open(Bracket.NONE, Span.at(0)));
    while (next < input.size()) {
      Token token = input.get(next++);
      if (token.getType() == STRAY) {
        faults.add(spanOf(token), stray(token));
      } else if (wantsOperand) {
        operand(token);
      } else {
        operator(token);
      }
    }
    if (wantsOperand && !isEmptyBracket()) {
      missingOperand(text.length());
    }
    while (open.size() > 1) {
      forceClose(text.length());
    }
    endItem(text.length());
    output.add(CelParser.token(Token.EOF, "", Span.at(text.length())));
    return output;
  }

  private String stray(Token token) {
    return switch (token.getText()) {
      case "$" -> "\"$\" means nothing in CEL: write the expression with no \"$\" or braces";
      case "`" -> "back-quoted names are not available: write ['name']";
      case "#" -> "a comment in CEL starts with \"//\"";
      default -> "CEL has no use for \"" + token.getText() + "\" outside a string";
    };
  }

  private void operand(Token token) {
    int type = token.getType();
    switch (type) {
      case NAME, INT, UINT, DOUBLE, STRING, BOOL, NULL -> {
        if (token.getText().equals("not") && (peek() == NAME || peek() == LPAREN)) {
          Span word = new Span(token.getStartIndex(), input.get(next).getStartIndex());
          faults.add(word, "CEL writes \"not\" as \"!\"");
          output.add(CelParser.token(NOT, "!", spanOf(token)));
          return;
        }
        output.add(token);
        wantsOperand = false;
      }
      case NOT, MINUS -> output.add(token);
      case LPAREN -> push(Bracket.GROUP, token);
      case LBRACKET -> push(Bracket.LIST, token);
      case LBRACE -> {
        if (peek() == LBRACE) {
          faults.add(spanOf(token), "this is CEL, not a template: leave out the double braces");
        }
        push(Bracket.MAP, token);
      }
      default -> {
        // A leading dot names the root scope, which is the only scope here.
        if (type == DOT && peek() == NAME) {
          return;
        }
        Open top = open.element();
        boolean closes = type == top.bracket.closer;
        if (closes && last() == COMMA && top.bracket != Bracket.CALL) {
          output.remove(output.size() - 1);
          pop(token);
        } else if (closes && isEmptyBracket()) {
          pop(token);
        } else {
          missingOperand(token.getStartIndex());
          operator(token);
        }
      }
    }
  }

  private void operator(Token token) {
    Open top = open.element();
    Span span = spanOf(token);
    switch (token.getType()) {
      case OR, AND, COMPARISON, IN, PLUS, MINUS, MULTIPLICATION -> infix(token);
      case DOT -> field(token);
      case FOREIGN -> foreign(token);
      case LBRACKET -> push(Bracket.INDEX, token);
      case RPAREN, RBRACKET, RBRACE -> close(token);
      case QUESTION -> {
        if (peek() == DOT) {
          faults.add(span, "optional syntax is not available: test the field with has()");
          return;
        }
        if (top.colonsOwed > 0) {
          faults.add(span, "a \"?\" between another \"?\" and its \":\" needs parentheses");
        }
        top.colonsOwed++;
        top.questions++;
        deepen();
        infix(token);
      }
      case COLON -> {
        if (top.colonsOwed > 0) {
          top.colonsOwed--;
          infix(token);
        } else if (top.inKey) {
          top.inKey = false;
          infix(token);
        } else {
          gap(span, "this \":\" has no \"?\" before it");
        }
      }
      case COMMA -> {
        if (top.bracket == Bracket.CALL
            || top.bracket == Bracket.LIST
            || top.bracket == Bracket.MAP) {
          endItem(span.start());
          top.inKey = top.bracket == Bracket.MAP;
          infix(token);
        } else {
          gap(span, "a comma belongs in a call, a list or a map");
        }
      }
      default -> juxtaposed(token);
    }
  }

  /** A token that can start an operand, where an operator should be. */
  private void juxtaposed(Token token) {
    String word = token.getText();
    if (token.getType() == LPAREN && last() == NAME) {
      push(Bracket.CALL, token);
    } else if (word.equalsIgnoreCase("and") || word.equalsIgnoreCase("or")) {
      foreign(token);
    } else if (token.getType() == DOUBLE && word.startsWith(".")) {
      String index = "[" + word.substring(1) + "]";
      faults.add(spanOf(token), "an item of a list is written " + index, index);
    } else {
      faults.add(spanOf(token), "an operator is missing before " + quoted(word));
      infix(CelParser.token(GAP, "", Span.at(token.getStartIndex())));
      operand(token);
    }
  }

  private void foreign(Token token) {
    String right =
        switch (token.getText()) {
          case "=", "===" -> "==";
          case "!==", "<>" -> "!=";
          case "=>" -> ">=";
          case "=<" -> "<=";
          default -> "&aA".indexOf(token.getText().charAt(0)) >= 0 ? "&&" : "||";
        };
    if (token.getText().equals("=>") && open.element().bracket == Bracket.CALL) {
      gap(spanOf(token), "CEL has no lambdas: write list.exists(x, test)");
      return;
    }
    faults.add(
        spanOf(token), "CEL writes " + quoted(token.getText()) + " as " + quoted(right), right);
    int type = right.equals("&&") ? AND : right.equals("||") ? OR : COMPARISON;
    infix(CelParser.token(type, right, spanOf(token)));
  }

  private void field(Token dot) {
    output.add(dot);
    if (peek() == QUESTION) {
      faults.add(
          spanOf(input.get(next++)), "optional syntax is not available: test the field with has()");
    }
    int end = dot.getStopIndex() + 1;
    boolean keyword = peek() == IN || peek() == BOOL || peek() == NULL;
    if (peek() == NAME) {
      output.add(input.get(next++));
    } else if (keyword && input.get(next).getStartIndex() == end) {
      Token word = input.get(next++);
      String index = "['" + word.getText() + "']";
      faults.add(
          spanOf(dot).to(spanOf(word)),
          quoted(word.getText()) + " is a keyword, so it cannot follow a dot: write " + index,
          index);
      output.add(CelParser.token(NAME, word.getText(), spanOf(word)));
    } else {
      boolean quotedName = next < input.size() && input.get(next).getText().equals("`");
      faults.add(
          spanOf(dot), quotedName ? stray(input.get(next)) : "a name is missing after the dot");
      output.add(CelParser.token(MISSING, "", Span.at(end)));
    }
  }

  private void close(Token token) {
    boolean opened = false;
    for (Open each : open) {
      opened |= each.bracket.closer == token.getType();
    }
    if (!opened) {
      faults.add(spanOf(token), "this " + quoted(token.getText()) + " closes nothing");
      return;
    }
    while (open.element().bracket.closer != token.getType()) {
      forceClose(token.getStartIndex());
    }
    endItem(token.getStartIndex());
    pop(token);
  }

  private void forceClose(int offset) {
    Open top = open.element();
    faults.addIfAlone(
        top.span, "this " + quoted(top.span.of(text)) + " has no " + quoted(top.bracket.text));
    if (!wantsOperand) {
      endItem(offset);
    }
    pop(CelParser.token(top.bracket.closer, "", Span.at(offset)));
  }

  /** Supplies the halves of conditionals and map entries that the item lacks. */
  private void endItem(int offset) {
    Open top = open.element();
    for (int owed = top.colonsOwed + (top.inKey ? 1 : 0); owed > 0; owed--) {
      faults.addIfAlone(lastSpan(), "a \":\" and a value are missing after this");
      output.add(CelParser.token(COLON, "", Span.at(offset)));
      output.add(CelParser.token(MISSING, "", Span.at(offset)));
    }
    depth -= top.questions;
    top.questions = 0;
    top.colonsOwed = 0;
  }

  private void missingOperand(int offset) {
    if (output.isEmpty()) {
      Span first = input.isEmpty() ? new Span(0, text.length()) : spanOf(input.get(0));
      faults.add(
          first,
          input.isEmpty()
              ? "the expression is empty"
              : "a value is missing before " + quoted(first.of(text)));
    } else {
      faults.add(lastSpan(), "a value is missing after " + quoted(lastSpan().of(text)));
    }
    output.add(CelParser.token(MISSING, "", new Span(lastSpan().end(), offset)));
    wantsOperand = false;
  }

  private void gap(Span span, String message) {
    faults.add(span, message);
    infix(CelParser.token(GAP, "", span));
  }

  private void infix(Token token) {
    output.add(token);
    wantsOperand = true;
  }

  private void push(Bracket bracket, Token token) {
    deepen();
    open.push(new Open(bracket, spanOf(token)));
    infix(token);
  }

  private void pop(Token closer) {
    depth--;
    open.pop();
    output.add(closer);
    wantsOperand = false;
  }

  private void deepen() {
    if (++depth > CelParser.MAX_DEPTH) {
      throw new CelParser.TooDeep();
    }
  }

  /** Whether the last token opens a bracket that may hold nothing. */
  private boolean isEmptyBracket() {
    Open top = open.element();
    return (top.bracket == Bracket.CALL
            || top.bracket == Bracket.LIST
            || top.bracket == Bracket.MAP)
        && lastSpan().start() == top.span.start()
        && lastSpan().end() == top.span.end();
  }

  private int peek() {
    return next < input.size() ? input.get(next).getType() : Token.EOF;
  }

  private int last() {
    return output.isEmpty() ? Token.EOF : output.get(output.size() - 1).getType();
  }

  private Span lastSpan() {
    return output.isEmpty() ? Span.at(0) : spanOf(output.get(output.size() - 1));
  }

  private static String quoted(String word) {
    return "\"" + (word.length() > 30 ? word.substring(0, 27) + "..." : word) + "\"";
  }
}
