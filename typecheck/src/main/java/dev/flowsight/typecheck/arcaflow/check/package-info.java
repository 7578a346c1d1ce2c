/** The walk over a workflow: its keys, input, steps and outputs. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.check;

import org.jspecify.annotations.NullMarked;
