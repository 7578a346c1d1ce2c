package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.typecheck.arcaflow.expressions.ExpressionSource;
import dev.flowsight.typecheck.arcaflow.expressions.Typed;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowRole;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.values.CachedPatterns;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Optional;

/** Expressions on which the engine trips when it infers an output's type from them. */
public final class UnsafeOutputRule {
  private UnsafeOutputRule() {}

  public static void check(ExpressionSource source, Typed typed) {
    Expression root = source.parsed().root();
    Optional<Type.Ref> ref = localRef(typed.type());
    if (ref.isPresent()) {
      source.report(
          source
              .error(
                  Code.ENGINE_DEFECT,
                  root.span(),
                  "the engine crashes at load on an output that holds a ref, here to "
                      + Spelling.quote(ref.get().name())
                      + ", without its scope")
              .withHelp("pass $.input or the step's output whole, or name single fields"));
    } else if (typed.type().is(ArcaflowRole.FLOAT_TEXT)
        && !(typed.constant() instanceof String text
            && CachedPatterns.finds("^\\d+\\.\\d*$", text))) {
      Severity severity = typed.constant() == null ? Severity.WARNING : Severity.ERROR;
      source.report(
          Finding.of(
                  severity,
                  Code.ENGINE_DEFECT,
                  source.inFile(root.span()),
                  "in an output, the engine refuses floatToString of a whole or negative number")
              .withFix(source.wrap(root.span(), "", " + \"\"", true)));
    } else if (bindsFloatText(root, typed.type())) {
      source.report(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  source.inFile(root.span()),
                  "in an output, the engine refuses floatToString of a whole or negative number")
              .withHelp("add + \"\" after floatToString(...)"));
    } else if (root.bare() instanceof Expression.Call call && isHexadecimal(call)) {
      source.report(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  source.inFile(root.span()),
                  "in an output, the engine refuses a formatted float with the digits a to f")
              .withFix(source.wrap(root.span(), "", " + \"\"", true)));
    } else if (root instanceof Expression.Unary && !Types.limits(typed.type()).isEmpty()) {
      source.report(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  source.inFile(root.span()),
                  "the engine holds this output to the bounds of the number before it was negated: "
                      + Types.limits(typed.type()))
              .withFix(
                  source.wrap(
                      root.span(),
                      "(",
                      typed.type() instanceof Type.Int ? ") + 0" : ") + 0.0",
                      true)));
    }
  }

  private static boolean bindsFloatText(Expression root, Type type) {
    return root.bare() instanceof Expression.Call
        && type instanceof Type.ListOf pairs
        && Types.fields(pairs.items()).values().stream()
            .anyMatch(field -> field.type().is(ArcaflowRole.FLOAT_TEXT));
  }

  public static Optional<Type.Ref> localRef(Type type) {
    if (ScopeTypes.isLocalRef(type)) {
      return Optional.of((Type.Ref) type);
    }
    for (Type part : ScopeTypes.parts(type)) {
      Optional<Type.Ref> found = localRef(part);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static boolean isHexadecimal(Expression.Call call) {
    return call.name().equals("floatToFormattedString")
        && call.arguments().size() == 3
        && call.arguments().get(1) instanceof Expression.Literal format
        && format.value().toString().equalsIgnoreCase("x");
  }
}
