package dev.flowsight.diagram.graph;

import static dev.flowsight.diagram.Sketch.edges;
import static dev.flowsight.diagram.Sketch.graph;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.diagram.export.TextExport;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GraphBuilderTest {
  private static final String MONITORED =
      """
      version: v0.2.0
      input: {root: Input, objects: {Input: {id: Input, properties: {}}}}
      steps:
        monitor:
          plugin: {deployment_type: image, src: monitor}
          input: {}
          stop_if: !expr $.steps.job.outputs
        job:
          plugin: {deployment_type: image, src: job}
          input: {}
          wait_for: !expr $.steps.monitor.starting.started
      outputs:
        success:
          metrics: !wait-optional $.steps.monitor.outputs.success
          result: !oneof
            discriminator: how
            one_of:
              ran: !expr $.steps.job.outputs.success
              off: !expr $.steps.job.disabled.output
      """;

  private static final String INCLUDING =
      """
      name: outer
      steps:
        - {id: first, instructions: Go.}
        - {id: nested, include: inner.yaml, dependsOn: [first]}
      """;

  @Test
  void aMonitorAndItsJobAreNoCycle() {
    Graph graph = graph("arcaflow", MONITORED);
    assertEquals(
        """
        job -> monitor stop
        job -> output:success one-of
        monitor -> job order
        monitor -> output:success optional
        """,
        edges(graph.listed(View.DEFAULT)));
    assertEquals(
        """
        job -> job#outputs stage
        job#disabled -> output:success one-of
        job#outputs -> monitor#cancelled stop
        job#outputs -> output:success one-of
        monitor -> job order
        monitor -> monitor#outputs stage
        monitor#cancelled -> monitor#outputs stage
        monitor#outputs -> output:success optional
        """,
        edges(graph.listed(new View(true, false, Map.of()))));
  }

  @Test
  void thePlanListsLevelsInTheOrderTheyRun() {
    assertEquals(
        """
        flow.yaml (arcaflow): 2 steps in 2 levels

        level 1
          monitor  [monitor]
            stopped by job
        level 2
          job  [job]
            needs monitor (order only)
        outputs
          success
            needs monitor (optional), job (one of)
        """,
        TextExport.of(graph("arcaflow", MONITORED).listed(View.DEFAULT)));
  }

  @Test
  void cyclesAndMissingStepsAreMarked() {
    Graph graph =
        graph(
            "zenflow",
            """
            name: knots
            steps:
              - {id: a, instructions: Go., dependsOn: [b]}
              - {id: b, instructions: Go., dependsOn: [a]}
              - {id: c, instructions: Go., dependsOn: [b, gone]}
            """);
    assertEquals(
        """
        a -> b data cycle
        b -> a data cycle
        b -> c data
        missing:gone -> c data
        """,
        edges(graph.listed(View.DEFAULT)));
    assertEquals(
        List.of("a", "b"),
        graph.nodes().stream().filter(GraphNode::inCycle).map(GraphNode::id).toList());
    assertEquals(List.of("unknown-step"), codes(graph.node("c")));
  }

  @Test
  void anIncludeIsAGroupThatKeepsItsProblemsWhenFolded() {
    Graph graph =
        graph(
            "zenflow",
            INCLUDING,
            "inner.yaml",
            """
            name: inner
            steps:
              - {id: first, instructions: Go.}
              - {id: second, instructions: Go., dependsOn: [first, gone]}
            """);
    assertEquals(
        """
        first -> nested data
        nested/first -> nested/second data
        nested/missing:gone -> nested/second data
        """,
        edges(graph.shown(View.DEFAULT)));
    assertEquals(
        new SourceRange("inner.yaml", 4, 10, 4, 16), graph.node("nested/second").location());

    Graph folded = graph.shown(new View(false, false, Map.of("nested", true)));
    assertEquals(List.of("first", "nested"), ids(folded));
    assertEquals(3, folded.node("nested").folded());
    assertEquals(1, codes(folded.node("nested")).stream().filter("unknown-step"::equals).count());
  }

  @Test
  void aFileThatIncludesItselfIsDrawnOnce() {
    assertEquals(
        List.of("first", "nested"), ids(graph("zenflow", INCLUDING.replace("inner", "flow"))));
  }

  @Test
  void aRepeatedNameGetsANodeOfItsOwn() {
    assertEquals(
        List.of("a", "a~2"), ids(graph("zenflow", "name: twice\nsteps: [{id: a}, {id: a}]\n")));
  }

  @Test
  void manyInputsFoldIntoOneNodeInPicturesOnly() {
    Graph graph =
        graph(
            "goflow",
            """
            name: many
            inputs: {a: {}, b: {}, c: {}, d: {}, e: {}}
            steps:
              - {id: write, prompt: "{{inputs.a}} {{inputs.e}}"}
            """);
    assertEquals("inputs: -> write data\n", edges(graph.shown(View.DEFAULT)));
    assertEquals(
        "input:a -> write data\ninput:e -> write data\n", edges(graph.listed(View.DEFAULT)));
  }

  @Test
  void controlCharactersCannotReachATerminal() {
    assertEquals("a\\u001b[2J\\n\\u202eb", VisibleText.line("a\u001b[2J\n\u202eb"));
  }

  private static List<String> ids(Graph graph) {
    return graph.nodes().stream().map(GraphNode::id).toList();
  }

  private static List<String> codes(GraphNode node) {
    return node.problems().stream().map(Problem::code).toList();
  }
}
