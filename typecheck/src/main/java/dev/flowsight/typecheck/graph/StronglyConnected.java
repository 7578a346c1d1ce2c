package dev.flowsight.typecheck.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Tarjan's strongly connected components, with an explicit stack. */
final class StronglyConnected {
  private StronglyConnected() {}

  /** A number for each node; two nodes share one exactly when each reaches the other. */
  static int[] of(List<int[]> successors) {
    int size = successors.size();
    int[] order = new int[size];
    int[] low = new int[size];
    int[] tried = new int[size];
    int[] component = new int[size];
    Deque<Integer> path = new ArrayDeque<>();
    Deque<Integer> unplaced = new ArrayDeque<>();
    int clock = 0;
    for (int root = 0; root < size; root++) {
      if (order[root] == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int node = path.element();
        if (order[node] == 0) {
          order[node] = ++clock;
          low[node] = clock;
          unplaced.push(node);
        }
        if (tried[node] < successors.get(node).length) {
          int next = successors.get(node)[tried[node]++];
          if (order[next] == 0) {
            path.push(next);
          } else if (component[next] == 0) {
            low[node] = Math.min(low[node], order[next]);
          }
          continue;
        }
        path.pop();
        if (low[node] != order[node]) {
          low[path.element()] = Math.min(low[path.element()], low[node]);
        }
        while (low[node] == order[node] && component[node] == 0) {
          component[unplaced.pop()] = order[node];
        }
      }
    }
    return component;
  }
}
