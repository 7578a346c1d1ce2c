package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A result of a step that an expression reads.
 *
 * @param stage empty when the path ends at the step, which the engine refuses
 * @param output empty when the path ends at the stage, which then means any of its outputs
 * @param path the whole path of dots, in the expression's text
 */
public record ResultDependency(String step, String stage, String output, Expression path) {

  /** In text order. {@code $.input} is left out, since it is there from the start. */
  public static List<ResultDependency> in(Expression expression) {
    List<ResultDependency> found = new ArrayList<>();
    collect(expression, found);
    return found;
  }

  /** The names along a path of dots from the root; none if the node is anything else. */
  public static List<String> pathNames(Expression node) {
    List<String> names = new ArrayList<>();
    Expression at = node;
    for (; at instanceof Expression.Member member; at = member.target()) {
      names.add(member.name());
    }
    if (at instanceof Expression.Name first) {
      names.add(first.name());
    } else if (!(at instanceof Expression.Root)) {
      return List.of();
    }
    Collections.reverse(names);
    return names;
  }

  private static void collect(Expression node, List<ResultDependency> found) {
    List<String> names = pathNames(node);
    if (names.isEmpty()) {
      for (Expression child : node.children()) {
        collect(child, found);
      }
    } else if (names.size() > 1 && names.get(0).equals("steps")) {
      String stage = names.size() > 2 ? names.get(2) : "";
      found.add(
          new ResultDependency(names.get(1), stage, names.size() > 3 ? names.get(3) : "", node));
    }
  }
}
