/** StepFlow, in every generation, lowered to the shared model. */
@NullMarked
package dev.flowsight.typecheck.stepflow;

import org.jspecify.annotations.NullMarked;
