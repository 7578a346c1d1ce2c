package dev.flowsight.diagram.graph;

/** An error or a warning to show in the picture. */
public record Problem(boolean isError, String code, String message, SourceRange location) {
  public String severity() {
    return isError ? "error" : "warning";
  }
}
