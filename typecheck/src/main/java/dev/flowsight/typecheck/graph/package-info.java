/** Dependency graphs: order, ancestors and cycles. */
@NullMarked
package dev.flowsight.typecheck.graph;

import org.jspecify.annotations.NullMarked;
