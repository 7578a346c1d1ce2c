package dev.flowsight.typecheck.zenflow;

import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The step whose CEL is being checked.
 *
 * @param scope the list that the step is in
 * @param innerScope the list of the step's own loop
 * @param item the type of the enclosing forEach loop's items; null outside one
 */
record CelScope(Outline outline, String scope, String innerScope, Step step, @Nullable Type item) {

  /** Where an expression stands, which decides what it can read. */
  enum Place {
    CONDITION("a condition"),
    UNTIL("\"until\""),
    FOR_EACH("\"forEach\""),
    TOOL_INPUT("a tool's input");

    final String phrase;

    Place(String phrase) {
      this.phrase = phrase;
    }
  }

  List<String> dependencies() {
    return StepLowering.dependencyNames(step);
  }

  /** The steps of an including workflow that this place can read. */
  Set<String> handedDown(Place place) {
    return (place == Place.FOR_EACH || place == Place.UNTIL)
            && scope.isEmpty()
            && dependencies().isEmpty()
        ? outline.handedDown()
        : Set.of();
  }

  /** The list in which a step's name is looked up from this place. */
  String scopeOf(Place place, String id) {
    return place == Place.UNTIL
            && outline.result(innerScope, id) != Outline.ABSENT
            && !step.innerSteps().isEmpty()
        ? innerScope
        : scope;
  }

  /** Whether a step of this step's own list is sure to be in {@code steps}. */
  boolean sees(Place place, String id) {
    return dependencies().contains(id)
        || (place == Place.CONDITION && outline.isAncestor(scope, id, step.id()));
  }

  /** The type of bare {@code result}; null where it is always empty. */
  @Nullable Type result(Place place) {
    if (step.keys().isDamaged(ZenflowKeys.STEP)) {
      return Type.UNKNOWN;
    } else if (place == Place.UNTIL) {
      return outline.bodyResult(innerScope, step);
    } else if (place != Place.FOR_EACH || dependencies().isEmpty()) {
      return handedDown(place).isEmpty() ? null : Type.UNKNOWN;
    }
    // It is that of the completed dependency whose id sorts last.
    List<Type> possible = new ArrayList<>();
    for (String id : new TreeSet<>(dependencies()).descendingSet()) {
      Type result = outline.result(scope, id);
      possible.add(result == Outline.ABSENT ? Type.UNKNOWN : result);
      if (!outline.canBeSkipped(scope, id)) {
        break;
      }
    }
    return Type.union(possible);
  }
}
