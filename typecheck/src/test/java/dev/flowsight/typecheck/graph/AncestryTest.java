package dev.flowsight.typecheck.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AncestryTest {
  private final Ancestry graph =
      new Ancestry(
          Map.of(
              "a",
              List.of(),
              "b",
              List.of("a"),
              "c",
              List.of("a", "b", "gone"),
              "d",
              List.of("c"),
              "x",
              List.of("y", "b"),
              "y",
              List.of("x")));

  @Test
  void ancestorsAreTransitiveEvenInACycle() {
    assertTrue(graph.isAncestor("a", "d"));
    assertTrue(graph.isAncestor("a", "y"));
    assertFalse(graph.isAncestor("d", "a"));
    assertFalse(graph.isAncestor("gone", "c"));
  }

  @Test
  void aLevelIsOneMoreThanTheDeepestDependency() {
    assertEquals(
        List.of(0, 1, 2, 3, -1), Stream.of("a", "b", "c", "d", "x").map(graph::level).toList());
  }
}
