package dev.flowsight.typecheck.stepflow.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Boolean formulas as one reduced, ordered binary decision diagram. A formula is a number, and
 * equal formulas have the same one, so a formula can hold exactly if it is not {@link #NEVER}.
 */
final class DecisionDiagram {
  static final int NEVER = 0;
  static final int ALWAYS = 1;

  /** An operation recurses once for each variable. */
  private static final int MOST_VARIABLES = 3000;

  /** Also keeps a formula's number within the 20 bits that it has in a key. */
  private static final int MOST_OPERATIONS = 200_000;

  /** The formulas have outgrown what a check may spend on them. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A later variable is tested first. The constants have the variable 0. */
  private record Decision(int variable, int ifTrue, int ifFalse) {}

  private final List<Decision> decisions =
      new ArrayList<>(List.of(new Decision(0, NEVER, NEVER), new Decision(0, ALWAYS, ALWAYS)));
  private final Map<Long, Integer> numbers = new HashMap<>();
  private final Map<Long, Integer> computed = new HashMap<>();
  private int variables;

  int newVariable() {
    if (++variables > MOST_VARIABLES) {
      throw new TooLarge();
    }
    return decision(variables, ALWAYS, NEVER);
  }

  int and(int left, int right) {
    return choose(left, right, NEVER);
  }

  int or(int left, int right) {
    return choose(left, ALWAYS, right);
  }

  int unless(int formula, int exception) {
    return choose(exception, NEVER, formula);
  }

  int choose(int test, int then, int otherwise) {
    if (test == ALWAYS || then == otherwise) {
      return then;
    } else if (test == NEVER) {
      return otherwise;
    } else if (then == ALWAYS && otherwise == NEVER) {
      return test;
    }
    long key = key(test, then, otherwise);
    Integer known = computed.get(key);
    if (known != null) {
      return known;
    } else if (computed.size() > MOST_OPERATIONS) {
      throw new TooLarge();
    }
    int top = Math.max(variableOf(test), Math.max(variableOf(then), variableOf(otherwise)));
    int result =
        decision(
            top,
            choose(given(test, top, true), given(then, top, true), given(otherwise, top, true)),
            choose(given(test, top, false), given(then, top, false), given(otherwise, top, false)));
    computed.put(key, result);
    return result;
  }

  private int variableOf(int formula) {
    return decisions.get(formula).variable();
  }

  private int given(int formula, int variable, boolean value) {
    Decision top = decisions.get(formula);
    return top.variable() != variable ? formula : value ? top.ifTrue() : top.ifFalse();
  }

  private int decision(int variable, int ifTrue, int ifFalse) {
    if (ifTrue == ifFalse) {
      return ifTrue;
    }
    Integer known = numbers.putIfAbsent(key(variable, ifTrue, ifFalse), decisions.size());
    if (known != null) {
      return known;
    }
    decisions.add(new Decision(variable, ifTrue, ifFalse));
    return decisions.size() - 1;
  }

  /** The odd factor keeps keys apart and spreads their hashes. */
  private static long key(long first, long second, long third) {
    return (first << 40 | second << 20 | third) * 0x9E3779B97F4A7C15L;
  }
}
