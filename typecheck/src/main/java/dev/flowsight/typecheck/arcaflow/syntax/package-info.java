/** Typed views of a workflow, its steps and its config, for the checker and the runner alike. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.syntax;

import org.jspecify.annotations.NullMarked;
