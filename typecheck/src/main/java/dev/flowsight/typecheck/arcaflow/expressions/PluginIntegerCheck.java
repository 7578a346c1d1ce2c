package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/**
 * The engine decodes a plugin's non-negative integers as unsigned, a type that its operators,
 * functions and brackets all crash on.
 */
final class PluginIntegerCheck {
  private PluginIntegerCheck() {}

  /** Checks a value that is about to be computed with. */
  static void checkOperand(ExpressionSource source, Expression node, Typed typed) {
    if (typed.resolved() instanceof Type.Int && isFromPlugin(source, node)) {
      source.report(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  source.inFile(node.span()),
                  "the engine crashes when it computes with an integer that a plugin returned, unless it is negative")
              .withHelp(
                  "pass it on as it is; inside a foreach sub-workflow, an input can be computed with"));
    }
  }

  static void checkMap(ExpressionSource source, Expression.Index index, Type.MapOf map) {
    List<String> names = path(index.target());
    boolean failedItems =
        names.size() > 2
            && names.get(0).equals("steps")
            && names.get(2).equals("failed")
            && !names.contains("errors");
    if (map.keys() instanceof Type.Int && (failedItems || isFromPlugin(source, index.target()))) {
      source.report(
          Finding.warning(
              Code.ENGINE_DEFECT,
              source.inFile(index.key().span()),
              "the engine crashes when it looks up an integer key in a map that a step returned"));
    }
  }

  private static boolean isFromPlugin(ExpressionSource source, Expression node) {
    List<String> names = path(node);
    return names.size() > 2
        && names.get(0).equals("steps")
        && source.context().step(names.get(1)).orElse(null) instanceof StepSignature.Plugin;
  }

  /** The names up to the first bracket. */
  private static List<String> path(Expression node) {
    Expression at = node.bare();
    while (ResultDependency.pathNames(at).isEmpty()
        && (at instanceof Expression.Member || at instanceof Expression.Index)) {
      at = at.children().get(0);
    }
    return ResultDependency.pathNames(at);
  }
}
