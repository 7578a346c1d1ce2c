/** Edits that port a flow from the published docs' spelling, and from the old syntax to the new. */
@NullMarked
package dev.flowsight.typecheck.stepflow.fixes;

import org.jspecify.annotations.NullMarked;
