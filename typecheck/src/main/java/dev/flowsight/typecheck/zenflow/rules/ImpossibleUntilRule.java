package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import org.jspecify.annotations.Nullable;

/** An {@code until} that is false in every round that the loop can run. */
public final class ImpossibleUntilRule {
  private ImpossibleUntilRule() {}

  /** {@code test} is the tree of the CEL in {@code written}. */
  public static void check(Lowering lower, LoopSection loop, Scalar written, Cel test) {
    int rounds = loop.maxIterations().orElse(0);
    if (rounds > 0 && !canBeTrue(test, rounds - 1)) {
      boolean judged = !loop.untilAgent().isEmpty();
      lower.add(
          Finding.of(
                  judged ? Severity.WARNING : Severity.ERROR,
                  Code.CONSTANT_TEST,
                  written.textSpan(),
                  "this is never true"
                      + (judged ? "" : ", so the loop runs out of rounds and the step fails"))
              .withHelp("\"iteration\" counts from 0 to " + (rounds - 1) + " here"));
    }
  }

  /** False only if comparing {@code iteration} with constants rules it out. */
  private static boolean canBeTrue(Cel test, long last) {
    if (!(test.bare() instanceof Cel.Binary binary)) {
      return !(test.bare() instanceof Cel.Literal literal && literal.value().equals(false));
    }
    Long right = bound(binary.left(), binary.right());
    Long left = bound(binary.right(), binary.left());
    return switch (binary.operator()) {
      case "&&" -> canBeTrue(binary.left(), last) && canBeTrue(binary.right(), last);
      case "||" -> canBeTrue(binary.left(), last) || canBeTrue(binary.right(), last);
      case ">" -> (right == null || right < last) && (left == null || left > 0);
      case ">=" -> (right == null || right <= last) && (left == null || left >= 0);
      case "<" -> (left == null || left < last) && (right == null || right > 0);
      case "<=" -> (left == null || left <= last) && (right == null || right >= 0);
      case "==" -> {
        Long wanted = right != null ? right : left;
        yield wanted == null || (wanted >= 0 && wanted <= last);
      }
      default -> true;
    };
  }

  private static @Nullable Long bound(Cel counter, Cel constant) {
    return counter.bare() instanceof Cel.Name name
            && name.name().equals("iteration")
            && constant.bare() instanceof Cel.Literal literal
            && literal.value() instanceof Long value
        ? value
        : null;
  }
}
