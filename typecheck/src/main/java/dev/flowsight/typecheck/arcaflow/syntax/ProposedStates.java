package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@code $.steps.S.state.*} of the signalling proposal, which the engine never got. */
public final class ProposedStates {
  /** Each state, with the names of the real path that comes nearest. */
  public static final Map<String, List<String>> REAL =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "deployed", List.of("enabling", "resolved"),
                  "running", List.of("starting", "started"),
                  "finished", List.of("outputs"),
                  "crashed", List.of("crashed", "error"))));

  private ProposedStates() {}

  /** The tree with each state replaced by its real path, at the same place. */
  static Expression replaceStates(Expression node) {
    if (node instanceof Expression.Member member) {
      List<String> real = REAL.get(member.name());
      if (real != null
          && member.target() instanceof Expression.Member state
          && isState(ResultDependency.pathNames(state))) {
        Expression path = state.target();
        for (String name : real) {
          path =
              new Expression.Member(
                  path, name, state.nameSpan().to(member.nameSpan()), node.span());
        }
        return path;
      }
      return new Expression.Member(
          replaceStates(member.target()), member.name(), member.nameSpan(), node.span());
    } else if (node instanceof Expression.Index index) {
      return new Expression.Index(
          replaceStates(index.target()), replaceStates(index.key()), node.span());
    } else if (node instanceof Expression.Group group) {
      return new Expression.Group(replaceStates(group.inner()), node.span());
    } else if (node instanceof Expression.Unary unary) {
      return new Expression.Unary(unary.operator(), replaceStates(unary.operand()), node.span());
    } else if (node instanceof Expression.Binary pair) {
      return new Expression.Binary(
          replaceStates(pair.left()),
          pair.operator(),
          pair.operatorSpan(),
          replaceStates(pair.right()),
          node.span());
    } else if (node instanceof Expression.Call call) {
      List<Expression> arguments =
          call.arguments().stream().map(ProposedStates::replaceStates).toList();
      return new Expression.Call(
          call.name(), call.nameSpan(), call.preprocessor(), arguments, call.inside(), node.span());
    }
    return node;
  }

  /** Whether these are the names of {@code $.steps.S.state}. */
  private static boolean isState(List<String> names) {
    return names.size() == 3 && names.get(0).equals("steps") && names.get(2).equals("state");
  }
}
