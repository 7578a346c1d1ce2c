package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Optional;

/** Holds a whole expression against the type of the place that it fills. */
public final class ExpectedTypeCheck {
  private final ExpressionSource source;
  private final Typed typed;
  private final Expression root;

  public ExpectedTypeCheck(ExpressionSource source, Typed typed) {
    this.source = source;
    this.typed = typed;
    this.root = source.parsed().root();
  }

  /**
   * {@code atLoad} chooses the strict comparison of a step's fields over an output's conversion.
   */
  public void check(Type expected, boolean atLoad) {
    Span span = source.inFile(root.span());
    Optional<Finding> clash =
        atLoad
            ? Compatibility.check(typed.type(), expected, span)
            : Convertibility.check(typed.type(), expected, span);
    Type wanted = Types.resolve(expected);
    if (clash.isPresent()) {
      // On a scalar, only its bounds can crash the engine.
      boolean bounds = clash.get().is(Code.ENGINE_DEFECT) && Scalars.isScalar(typed.resolved());
      source.report(bounds ? withoutBounds(clash.get()) : explained(clash.get(), wanted));
    } else if (typed.constant() != null && Scalars.isScalar(wanted)) {
      try {
        Scalars.convert(typed.constant(), wanted);
      } catch (Rejection rejection) {
        source.report(Finding.error(Code.INVALID_VALUE, span, rejection.reason()));
      }
    }
  }

  private Finding explained(Finding clash, Type wanted) {
    if (wanted instanceof Type.Choice && typed.resolved() instanceof Type.Text) {
      return clash.withHelp(
          "a string expression never fits an enum; write the value as plain text, or declare the input as the same enum");
    }
    return typed.resolved() == Type.ANY
        ? clash.withHelp("an any fits only a field of type any; declare its type")
        : ConversionFixes.offer(clash, source, root, typed, wanted);
  }

  /** Arithmetic yields a type without bounds. */
  private Finding withoutBounds(Finding crash) {
    Type type = typed.resolved();

    String nothing =
        type instanceof Type.Int ? " + 0" : type instanceof Type.Real ? " + 0.0" : " + \"\"";
    boolean prefixed = root instanceof Expression.Unary;
    return crash
        .withHelp("adding nothing drops the bounds")
        .withFix(
            source.wrap(root.span(), prefixed ? "(" : "", (prefixed ? ")" : "") + nothing, true));
  }
}
