package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Token;

/** Colours a double-brace template. */
public final class TemplateTokens {
  private TemplateTokens() {}

  /** {@code step} is the place in the path of the segment that names a step, or -1. */
  public static void add(Lowering lower, Scalar scalar, Template template, int step) {
    Span all = template.span();
    lower.add(
        new Token(scalar.spanOf(new Span(all.start(), all.start() + 2)), Token.Kind.OPERATOR));
    for (int i = 0; i < template.path().size(); i++) {
      Segment segment = template.path().get(i);
      Token.Kind kind =
          i == 0 ? Token.Kind.KEYWORD : segment.isIndex() ? Token.Kind.NUMBER : Token.Kind.PROPERTY;
      lower.add(new Token(scalar.spanOf(segment.nameSpan()), i == step ? Token.Kind.STEP : kind));
    }
    lower.add(new Token(scalar.spanOf(new Span(all.end() - 2, all.end())), Token.Kind.OPERATOR));
  }
}
