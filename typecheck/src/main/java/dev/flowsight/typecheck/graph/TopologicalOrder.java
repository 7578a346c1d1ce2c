package dev.flowsight.typecheck.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Orders numbered nodes so that each follows those it waits for. */
public final class TopologicalOrder {
  private final List<List<Integer>> dependents = new ArrayList<>();
  private final int[] needs;

  public TopologicalOrder(int nodes) {
    needs = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      dependents.add(new ArrayList<>());
    }
  }

  public void addEdge(int needed, int dependent) {
    dependents.get(needed).add(dependent);
    needs[dependent]++;
  }

  /** Of the nodes that are ready, always the lowest. Those in or behind a cycle are left out. */
  public List<Integer> sorted() {
    int[] unmet = needs.clone();
    BitSet ready = new BitSet();
    for (int node = 0; node < unmet.length; node++) {
      ready.set(node, unmet[node] == 0);
    }
    List<Integer> order = new ArrayList<>();
    for (int next = ready.nextSetBit(0); next >= 0; next = ready.nextSetBit(0)) {
      ready.clear(next);
      order.add(next);
      for (int dependent : dependents.get(next)) {
        if (--unmet[dependent] == 0) {
          ready.set(dependent);
        }
      }
    }
    return order;
  }
}
