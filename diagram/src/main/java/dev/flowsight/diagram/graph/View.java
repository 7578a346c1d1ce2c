package dev.flowsight.diagram.graph;

import java.util.Map;

/**
 * How a reader wants to see a graph.
 *
 * @param stages whether steps are split into their stages
 * @param sideways whether edges run left to right instead of downward
 * @param folded the groups that the reader has folded (true) or opened (false), by id
 */
public record View(boolean stages, boolean sideways, Map<String, Boolean> folded) {
  public static final View DEFAULT = new View(false, false, Map.of());

  public View {
    folded = Map.copyOf(folded);
  }
}
