package dev.flowsight.diagram.graph;

/**
 * One reason for an edge: a field that is read, or a dependency that is declared. Texts that do not
 * apply are empty.
 *
 * @param waits whether the later step cannot start without it
 */
public record EdgeReason(
    EdgeKind kind,
    String label,
    String type,
    String fromStage,
    String toStage,
    boolean waits,
    boolean inCycle,
    SourceRange location) {

  /** Between stages even a stop is waited for: the stage that it feeds cannot happen without it. */
  EdgeReason waiting() {
    return new EdgeReason(
        kind, label, type, fromStage, toStage, waits || kind == EdgeKind.STOP, inCycle, location);
  }

  /** For example {@code build.passed: bool}. */
  public String describe() {
    String what = label.isEmpty() ? kind.words() : label;
    return type.isEmpty() ? what : what + ": " + type;
  }
}
