/** The edits that zenflow's findings offer. */
@NullMarked
package dev.flowsight.typecheck.zenflow.fixes;

import org.jspecify.annotations.NullMarked;
