/** Typed views of a flow, its tests and its config, which the checker and the runner share. */
@NullMarked
package dev.flowsight.typecheck.stepflow.syntax;

import org.jspecify.annotations.NullMarked;
