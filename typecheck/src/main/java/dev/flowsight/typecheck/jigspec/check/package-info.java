/** The walk over a JigSpec pipeline, which states its model and calls the rules. */
@NullMarked
package dev.flowsight.typecheck.jigspec.check;

import org.jspecify.annotations.NullMarked;
