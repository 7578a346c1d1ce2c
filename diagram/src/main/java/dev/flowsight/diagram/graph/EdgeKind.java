package dev.flowsight.diagram.graph;

/** Why one node needs another. An edge with several reasons is drawn as the first listed here. */
public enum EdgeKind {
  CONDITION("condition", "condition"),
  DATA("data", "data"),
  ONE_OF("one-of", "one of"),
  ORDER("order", "order only"),
  OPTIONAL("optional", "optional"),
  STOP("stop", "stops"),
  /** From one stage of a step to a later one. */
  STAGE("stage", "next stage");

  private final String id;
  private final String words;

  EdgeKind(String id, String words) {
    this.id = id;
    this.words = words;
  }

  /** The name in JSON and in style sheets. */
  public String id() {
    return id;
  }

  public String words() {
    return words;
  }
}
