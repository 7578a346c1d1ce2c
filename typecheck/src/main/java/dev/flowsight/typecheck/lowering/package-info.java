/** How a dialect turns its tree into the model, and the checks that all dialects share. */
@NullMarked
package dev.flowsight.typecheck.lowering;

import org.jspecify.annotations.NullMarked;
