/** The walk over a flow, its steps, its declarations and its tests. */
@NullMarked
package dev.flowsight.typecheck.stepflow.check;

import org.jspecify.annotations.NullMarked;
