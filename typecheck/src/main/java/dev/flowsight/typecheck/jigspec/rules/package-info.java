/** One class for each kind of mistake in a JigSpec pipeline. */
@NullMarked
package dev.flowsight.typecheck.jigspec.rules;

import org.jspecify.annotations.NullMarked;
