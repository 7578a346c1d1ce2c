/** Plain values as the checker and the runner both read them. */
@NullMarked
package dev.flowsight.typecheck.stepflow.values;

import org.jspecify.annotations.NullMarked;
