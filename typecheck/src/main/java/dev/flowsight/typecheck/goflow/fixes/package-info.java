/** Edits that port what only goflow's docs promise to what its engine does. */
@NullMarked
package dev.flowsight.typecheck.goflow.fixes;

import org.jspecify.annotations.NullMarked;
