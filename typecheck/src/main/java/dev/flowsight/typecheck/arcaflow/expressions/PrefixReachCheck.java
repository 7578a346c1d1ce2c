package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.arcaflow.Precedence;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds a {@code -} or {@code !} that reaches further in the engine than the published docs say.
 */
final class PrefixReachCheck {
  private final ExpressionSource source;
  private final Map<Integer, Expression.Unary> documented = new HashMap<>();
  private final List<Expression.Unary> surprising = new ArrayList<>();

  PrefixReachCheck(ExpressionSource source) {
    this.source = source;
  }

  /**
   * Reports these, or else the operators' refusals. Returns whether the expression's type holds.
   */
  boolean report(List<Finding> refusals) {
    String text = source.scalar().text();
    if (!source.isMuted() && (text.indexOf('-') >= 0 || text.indexOf('!') >= 0)) {
      Expression root = Expressions.parse(text).root();
      if (hasPrefix(root)) {
        index(Expressions.parse(text, Precedence.DOCUMENTED).root());
        find(root, false);
      }
    }
    boolean isCause = !surprising.isEmpty() && !source.lower().asDocumented();
    for (Expression.Unary prefix : surprising) {
      source.lower().add(finding(prefix, !refusals.isEmpty()));
    }
    if (!isCause) {
      refusals.forEach(source.lower()::add);
    }
    return !isCause || refusals.isEmpty();
  }

  private Finding finding(Expression.Unary prefix, boolean refused) {
    Span reach = prefix.operand().span();
    String rest = source.text(reach);
    String message =
        "the engine applies this "
            + Spelling.quote(prefix.operator())
            + " to all that follows: it reads "
            + prefix.operator()
            + "("
            + (rest.length() > 60 || rest.contains("\n") ? "..." : rest)
            + ")";
    Span span = source.inFile(prefix.span());
    Finding finding =
        source.lower().asDocumented()
            ? DocsOnly.finding(source.lower(), span, message)
            : Finding.of(
                refused ? Severity.ERROR : Severity.WARNING, Code.PREFIX_REACH, span, message);
    Span meant = Objects.requireNonNull(documented.get(prefix.span().start())).span();
    // Where the engine gives a value, the workflow may rely on it.
    boolean oneReading = refused || source.lower().asDocumented();
    finding = finding.withFix(source.wrap(meant, "(", ")", oneReading));
    return oneReading ? finding : finding.withFix(source.wrap(reach, "(", ")", false));
  }

  private static boolean hasPrefix(Expression node) {
    for (Expression child : node.children()) {
      if (hasPrefix(child)) {
        return true;
      }
    }
    return node instanceof Expression.Unary;
  }

  private void index(Expression node) {
    if (node instanceof Expression.Unary unary) {
      documented.put(node.span().start(), unary);
    }
    node.children().forEach(this::index);
  }

  private void find(Expression node, boolean afterProduct) {
    if (node instanceof Expression.Unary unary) {
      Expression.Unary other = documented.get(node.span().start());
      boolean differs =
          other != null
              && other.span().end() != node.span().end()
              && unary.operand() instanceof Expression.Binary;
      // The sign of a product or a quotient is the same wherever it is applied.
      if (differs
          && (afterProduct || unary.operator().equals("!") || !isProduct(unary.operand()))) {
        surprising.add(unary);
      }
      find(unary.operand(), afterProduct);
    } else if (node instanceof Expression.Binary binary) {
      find(binary.left(), false);
      find(binary.right(), "*/%^".contains(binary.operator()));
    } else {
      node.children().forEach(child -> find(child, false));
    }
  }

  private static boolean isProduct(Expression node) {
    return !(node instanceof Expression.Binary binary)
        || ("*/%".contains(binary.operator()) && isProduct(binary.left()));
  }
}
