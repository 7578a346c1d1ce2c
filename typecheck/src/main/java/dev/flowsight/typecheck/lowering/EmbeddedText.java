package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Token;

/** An expression in its YAML scalar. Spans given to it are ranges of the expression's own text. */
public abstract class EmbeddedText {
  private final Lowering lower;
  private final Scalar scalar;
  private final int prefixLength;
  private boolean muted;
  private boolean reported;

  /** {@code prefixLength} counts the scalar's characters before the expression. */
  protected EmbeddedText(Lowering lower, Scalar scalar, int prefixLength) {
    this.lower = lower;
    this.scalar = scalar;
    this.prefixLength = prefixLength;
  }

  public final Lowering lower() {
    return lower;
  }

  public final Scalar scalar() {
    return scalar;
  }

  public final String text() {
    return scalar.text().substring(prefixLength);
  }

  public final String text(Span range) {
    return inScalar(range).of(scalar.text());
  }

  protected final Span inScalar(Span range) {
    return prefixLength == 0 ? range : range.shift(prefixLength);
  }

  public final Span inFile(Span range) {
    return scalar.spanOf(inScalar(range));
  }

  public final boolean isCursorOn(Span range) {
    return lower.cursor().offset() >= 0 && lower.cursor().isOn(inFile(range));
  }

  public final void token(Span range, Token.Kind kind) {
    if (range.length() > 0) {
      lower.add(new Token(inFile(range), kind));
    }
  }

  public final void report(Finding finding) {
    if (!muted) {
      reported = true;
      lower.add(finding);
    }
  }

  /** After a fault that changes how the text is read, anything more would be a guess. */
  public final void mute() {
    muted = true;
  }

  public final boolean isMuted() {
    return muted;
  }

  /** Whether nothing has been found wrong with it so far. */
  public final boolean isClean() {
    return !muted && !reported;
  }
}
