/** One class for each kind of mistake in a goflow workflow. */
@NullMarked
package dev.flowsight.typecheck.goflow.rules;

import org.jspecify.annotations.NullMarked;
