/** What a StepFlow file says, read once for the checker and the runner. */
@NullMarked
package dev.flowsight.typecheck.stepflow.syntax;

import org.jspecify.annotations.NullMarked;
