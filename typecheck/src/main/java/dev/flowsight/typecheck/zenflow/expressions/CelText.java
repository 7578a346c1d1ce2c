package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.values.Json;

/** One expression in its YAML scalar: where its parts are in the file, and how to edit them. */
final class CelText {
  private final Lowering lower;
  private final Scalar scalar;
  private final int prefixLength;
  private final boolean inFlow;
  private boolean silenced;
  private int findings;

  /**
   * {@code skipped} counts the characters before the expression; {@code owner} holds the scalar.
   */
  CelText(Lowering lower, Scalar scalar, int skipped, Node owner) {
    this.lower = lower;
    this.scalar = scalar;
    this.prefixLength = skipped;
    this.inFlow = owner instanceof Mapping mapping && mapping.flow();
    this.silenced = scalar.broken();
  }

  Lowering lower() {
    return lower;
  }

  String text() {
    return scalar.text().substring(prefixLength);
  }

  String of(Cel node) {
    return node.span().shift(prefixLength).of(scalar.text());
  }

  Span inFile(Span span) {
    return scalar.spanOf(span.shift(prefixLength));
  }

  boolean hasCursor(Span span) {
    return lower.cursor().offset() >= 0 && lower.cursor().isOn(inFile(span));
  }

  void token(Span span, Token.Kind kind) {
    if (span.length() > 0) {
      lower.add(new Token(inFile(span), kind));
    }
  }

  void report(Finding finding) {
    if (!silenced) {
      findings++;
      lower.add(finding);
    }
  }

  /** After a syntax error, whatever else is found is a guess. */
  void silence() {
    silenced = true;
  }

  boolean isSilenced() {
    return silenced;
  }

  boolean isClean() {
    return !silenced && findings == 0;
  }

  /** A CEL string, in the quotes that need no escaping in this scalar. */
  String literal(String value) {
    String quote = scalar.style() == Scalar.Style.SINGLE_QUOTED ? "\"" : "'";
    return quote + value.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
  }

  /** Whether brackets can be written here without ending a YAML list or mapping. */
  boolean takesBrackets() {
    return !inFlow || scalar.style() != Scalar.Style.PLAIN;
  }

  /** CEL text as it must be written in this scalar. */
  String escaped(String cel) {
    return switch (scalar.style()) {
      case SINGLE_QUOTED -> cel.replace("'", "''");
      case DOUBLE_QUOTED -> cel.replace("\\", "\\\\").replace("\"", "\\\"");
      default -> cel;
    };
  }

  /** Adds a fix that writes {@code cel} over a range, unless the range has a line break. */
  Finding withFix(Finding finding, Span span, String cel, boolean certain) {
    if (cel.indexOf('\n') >= 0) {
      return finding;
    }
    String title = "Change to " + cel;
    Span range = span.shift(prefixLength);
    boolean startsBadly =
        range.start() == 0 && !cel.isEmpty() && "'\"[{!-".indexOf(cel.charAt(0)) >= 0;
    if (scalar.style() == Scalar.Style.PLAIN && (inFlow || startsBadly)) {
      String old = scalar.text();
      String whole = old.substring(0, range.start()) + cel + old.substring(range.end());
      return finding.withFix(Fix.replace(title, scalar.span(), Json.compact(whole), certain));
    }
    return finding.withFix(Fix.replace(title, inFile(span), escaped(cel), certain));
  }
}
