/** A workflow as nodes and edges, and the views of it that a reader can choose. */
@NullMarked
package dev.flowsight.diagram.graph;

import org.jspecify.annotations.NullMarked;
