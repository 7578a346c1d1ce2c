package dev.flowsight.diagram.graph;

/** A range of one of the graph's sources. Lines and columns start at 1; the end is exclusive. */
public record SourceRange(String path, int line, int column, int endLine, int endColumn) {}
