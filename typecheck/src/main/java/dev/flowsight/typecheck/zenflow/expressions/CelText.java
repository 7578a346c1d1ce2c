package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.EmbeddedText;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.Json;

/** One expression in its YAML scalar: where its parts are in the file, and how to edit them. */
final class CelText extends EmbeddedText {
  private final boolean inFlow;

  /**
   * {@code skipped} counts the characters before the expression; {@code owner} holds the scalar.
   */
  CelText(Lowering lower, Scalar scalar, int skipped, Node owner) {
    super(lower, scalar, skipped);
    this.inFlow = owner instanceof Mapping mapping && mapping.flow();
    if (scalar.broken()) {
      mute();
    }
  }

  String of(Cel node) {
    return text(node.span());
  }

  /** A CEL string, in the quotes that need no escaping in this scalar. */
  String literal(String value) {
    String quote = scalar().style() == Scalar.Style.SINGLE_QUOTED ? "\"" : "'";
    return quote + value.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
  }

  /** Whether brackets can be written here without ending a YAML list or mapping. */
  boolean takesBrackets() {
    return !inFlow || scalar().style() != Scalar.Style.PLAIN;
  }

  /** CEL text as it must be written in this scalar. */
  private String escaped(String cel) {
    return ScalarEdits.escaped(scalar(), cel);
  }

  /** Adds a fix that writes {@code cel} over a range, unless the range has a line break. */
  Finding withFix(Finding finding, Span span, String cel, boolean certain) {
    if (cel.indexOf('\n') >= 0) {
      return finding;
    }
    String title = "Change to " + cel;
    Span range = inScalar(span);
    boolean startsBadly =
        range.start() == 0 && !cel.isEmpty() && "'\"[{!-".indexOf(cel.charAt(0)) >= 0;
    if (scalar().style() == Scalar.Style.PLAIN && (inFlow || startsBadly)) {
      String old = scalar().text();
      String whole = old.substring(0, range.start()) + cel + old.substring(range.end());
      return finding.withFix(Fix.replace(title, scalar().span(), Json.compact(whole), certain));
    }
    return finding.withFix(Fix.replace(title, inFile(span), escaped(cel), certain));
  }
}
