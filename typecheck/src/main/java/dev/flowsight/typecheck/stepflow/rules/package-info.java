/** One class for each kind of mistake in a flow. */
@NullMarked
package dev.flowsight.typecheck.stepflow.rules;

import org.jspecify.annotations.NullMarked;
