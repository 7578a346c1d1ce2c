/** The walk over a workflow, its agents and its steps. */
@NullMarked
package dev.flowsight.typecheck.zenflow.check;

import org.jspecify.annotations.NullMarked;
