package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.context.StepScopes;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The step whose CEL is being checked.
 *
 * @param scope the list that the step is in
 * @param loopScope the list of the step's own loop
 * @param item the type of the enclosing forEach loop's items; null outside one
 */
public record CelScope(
    FileContext context, String scope, String loopScope, ZenflowStep step, @Nullable Type item) {

  /** Where an expression stands, which decides what it can read. */
  public enum Place {
    CONDITION("a condition"),
    UNTIL("\"until\""),
    FOR_EACH("\"forEach\""),
    TOOL_INPUT("a tool's input");

    final String phrase;

    Place(String phrase) {
      this.phrase = phrase;
    }
  }

  public static CelScope atTop(FileContext context, ZenflowStep step, String loopScope) {
    return new CelScope(context, StepScopes.TOP, loopScope, step, null);
  }

  /** For a step in this step's loop, which can have no loop of its own. */
  public CelScope inLoop(ZenflowStep inner, @Nullable Type itemType) {
    return new CelScope(context, loopScope, "", inner, itemType);
  }

  List<String> dependencies() {
    return step.intendedDependencyIds();
  }

  /** The steps of an including workflow that this place can read. */
  Set<String> inheritedSteps(Place place) {
    return (place == Place.FOR_EACH || place == Place.UNTIL)
            && scope.isEmpty()
            && dependencies().isEmpty()
        ? context.inheritedSteps()
        : Set.of();
  }

  /** The list in which a step's name is looked up from this place. */
  String scopeOf(Place place, String id) {
    return place == Place.UNTIL
            && context.mayHaveStep(loopScope, id)
            && !step.innerSteps().isEmpty()
        ? loopScope
        : scope;
  }

  /** Whether a step of this step's own list is sure to be in {@code steps}. */
  boolean sees(Place place, String id) {
    return dependencies().contains(id)
        || (place == Place.CONDITION && context.isAncestor(scope, id, step.id()));
  }

  /** The type of bare {@code result}; null where it is always empty. */
  @Nullable Type result(Place place) {
    if (step.isDamaged()) {
      return Type.UNKNOWN;
    } else if (place == Place.UNTIL) {
      return context.roundResult(loopScope, step);
    } else if (place != Place.FOR_EACH || dependencies().isEmpty()) {
      return inheritedSteps(place).isEmpty() ? null : Type.UNKNOWN;
    }
    // It is that of the completed dependency whose id sorts last.
    List<Type> possible = new ArrayList<>();
    for (String id : new TreeSet<>(dependencies()).descendingSet()) {
      possible.add(context.result(scope, id));
      if (!context.canBeSkipped(scope, id)) {
        break;
      }
    }
    return Type.union(possible);
  }
}
