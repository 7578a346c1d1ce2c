/** One class for each kind of mistake in a zenflow file. */
@NullMarked
package dev.flowsight.typecheck.zenflow.rules;

import org.jspecify.annotations.NullMarked;
