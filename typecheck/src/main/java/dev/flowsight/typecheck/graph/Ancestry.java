package dev.flowsight.typecheck.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Which steps finish before which, for languages that list their dependencies. A unit asks it
 * through a {@link TrackedLookup}, so that it depends on the answer and not on the whole graph.
 */
public final class Ancestry {
  private final Map<String, List<String>> needs;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> levels = new HashMap<>();
  private final Map<String, BitSet> ancestors = new HashMap<>();
  private final List<String> order = new ArrayList<>();

  /** {@code needs} holds each step's direct dependencies; unknown names are ignored. */
  public Ancestry(Map<String, List<String>> needs) {
    this.needs = needs;
  }

  /** Whether {@code step} depends on {@code ancestor}, directly or not. */
  public boolean isAncestor(String ancestor, String step) {
    if (needs.getOrDefault(step, List.of()).contains(ancestor)) {
      return needs.containsKey(ancestor);
    }
    sort();
    Integer number = numbers.get(ancestor);
    if (number == null || !needs.containsKey(step)) {
      return false;
    }
    if (!levels.containsKey(step)) {
      return walk(step).get(number);
    }
    if (ancestors.isEmpty()) {
      for (String each : order) {
        ancestors.put(each, walk(each));
      }
    }
    return Objects.requireNonNull(ancestors.get(step)).get(number);
  }

  /** 0 without dependencies, else one more than the deepest; -1 in or behind a cycle. */
  public int level(String step) {
    sort();
    return levels.getOrDefault(step, -1);
  }

  private BitSet walk(String step) {
    BitSet found = new BitSet();
    Deque<String> pending = new ArrayDeque<>(needs.getOrDefault(step, List.of()));
    while (!pending.isEmpty()) {
      String next = pending.poll();
      Integer number = numbers.get(next);
      if (number != null && !found.get(number)) {
        found.set(number);
        BitSet known = ancestors.get(next);
        if (known == null) {
          pending.addAll(needs.getOrDefault(next, List.of()));
        } else {
          found.or(known);
        }
      }
    }
    return found;
  }

  private void sort() {
    if (!numbers.isEmpty()) {
      return;
    }
    List<String> steps = new ArrayList<>(needs.keySet());
    for (String step : steps) {
      numbers.put(step, numbers.size());
    }
    TopologicalOrder graph = new TopologicalOrder(steps.size());
    for (int step = 0; step < steps.size(); step++) {
      for (String need : needs.getOrDefault(steps.get(step), List.of())) {
        Integer needed = numbers.get(need);
        if (needed != null) {
          graph.addEdge(needed, step);
        }
      }
    }
    for (int number : graph.sorted()) {
      String step = steps.get(number);
      int level = 0;
      for (String need : needs.getOrDefault(step, List.of())) {
        level = Math.max(level, levels.getOrDefault(need, -1) + 1);
      }
      order.add(step);
      levels.put(step, level);
    }
  }
}
