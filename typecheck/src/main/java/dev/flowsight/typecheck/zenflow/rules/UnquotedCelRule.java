package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.cel.CelParser;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.edits.TextLines;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;

/** CEL that YAML misreads because it has no quotes, such as {@code !a && b}. */
public final class UnquotedCelRule {
  private UnquotedCelRule() {}

  /** Returns whether it found the fault, after which the scalar's text is not what was written. */
  public static boolean check(Lowering lower, Scalar scalar) {
    return needsQuotes(lower, scalar) || isTagged(lower, scalar);
  }

  /** Whether the rest of the line is broken YAML but sound CEL, as {@code !a && b} is. */
  private static boolean needsQuotes(Lowering lower, Scalar scalar) {
    if (!scalar.broken()) {
      return false;
    }
    String file = lower.text();
    Tag tag = scalar.tag();
    int start = (tag == null ? scalar.span() : tag.span()).start();
    String written = file.substring(start, TextLines.end(file, start)).stripTrailing();
    Span span = new Span(start, start + written.length());
    for (SyntaxError error : lower.document().errors()) {
      if (span.contains(error.span())
          && span.contains(scalar.span())
          && CelParser.parse(written).fault() == null
          && !written.startsWith("\"")) {
        lower.add(
            Finding.error(Code.YAML_SYNTAX, span, "YAML cannot read this expression without quotes")
                .withFix(Fix.replace("Put it in quotes", span, Json.compact(written), true)));
        return true;
      }
    }
    return false;
  }

  /** YAML takes a leading {@code !} for a tag, and drops it with the word that follows. */
  private static boolean isTagged(Lowering lower, Scalar scalar) {
    Tag tag = scalar.tag();
    if (tag == null || tag.name().startsWith("!!") && !tag.name().contains(".")) {
      return false;
    }
    Span all = scalar.isAbsent() ? tag.span() : tag.span().to(scalar.span());
    boolean negationOnly = tag.name().equals("!") && !scalar.isAbsent();
    if (scalar.style() != Scalar.Style.PLAIN && !negationOnly) {
      return false;
    }
    Finding finding =
        Finding.of(
                negationOnly ? Severity.WARNING : Severity.ERROR,
                Code.EXPRESSION_SYNTAX,
                tag.span(),
                "YAML reads " + Spelling.quote(tag.name()) + " as a tag, so CEL never sees it")
            .withHelp("put an expression that starts with ! in quotes");
    String written = all.of(lower.text());
    if (written.indexOf('\n') < 0 && scalar.style() == Scalar.Style.PLAIN) {
      finding = finding.withFix(Fix.replace("Put it in quotes", all, Json.compact(written), true));
    }
    lower.add(finding);
    return true;
  }
}
