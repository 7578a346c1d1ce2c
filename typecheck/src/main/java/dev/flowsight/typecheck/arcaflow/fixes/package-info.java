/** Edits that mend a workflow, or port it to the engine's spelling. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.fixes;

import org.jspecify.annotations.NullMarked;
