/** An Arcaflow workflow as the checker and the runner both read it: steps, stages, tags. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.workflow;

import org.jspecify.annotations.NullMarked;
