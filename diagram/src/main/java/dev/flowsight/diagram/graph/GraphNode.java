package dev.flowsight.diagram.graph;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A box of the picture.
 *
 * @param parent the id of the group that holds it, or {@link Graph#TOP}
 * @param caption a few words on what it does; may be empty
 * @param location its name in the source
 * @param extent its whole definition
 * @param facts details to show when it is selected, in order
 * @param folded how many nodes are folded away inside it
 */
public record GraphNode(
    String id,
    Kind kind,
    String parent,
    String name,
    String caption,
    SourceRange location,
    SourceRange extent,
    Map<String, String> facts,
    List<Problem> problems,
    boolean inCycle,
    int folded) {

  /** What a node stands for. */
  public enum Kind {
    INPUT,
    STEP,
    OUTPUT,
    /** A step that is referred to and not defined. */
    MISSING,
    /** One stage of a step, in the stage view. */
    STAGE,
    /** Many inputs, gathered so that they can fold. */
    INPUTS,
    OUTPUTS;

    public boolean gathers() {
      return this == INPUTS || this == OUTPUTS;
    }

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean hasError() {
    return problems.stream().anyMatch(Problem::isError);
  }

  GraphNode inside(String group) {
    return new GraphNode(
        id, kind, group, name, caption, location, extent, facts, problems, inCycle, folded);
  }

  GraphNode captioned(String text) {
    return new GraphNode(
        id, kind, parent, name, text, location, extent, facts, problems, inCycle, folded);
  }

  GraphNode stage(String stageId, String stage, boolean cyclic) {
    return new GraphNode(
        stageId, Kind.STAGE, parent, name, stage, location, extent, facts, List.of(), cyclic, 0);
  }

  GraphNode foldedOver(int count, List<Problem> all, boolean cyclic) {
    return new GraphNode(
        id, kind, parent, name, caption, location, extent, facts, all, cyclic, count);
  }
}
