/** Arcaflow's run-time values: evaluating expressions and converting data to a type. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.values;

import org.jspecify.annotations.NullMarked;
