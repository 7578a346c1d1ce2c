/** Writes a graph as text, Mermaid, DOT, JSON or SVG. */
@NullMarked
package dev.flowsight.diagram.export;

import org.jspecify.annotations.NullMarked;
