/** Registers StepFlow's runtime. */
@NullMarked
package dev.flowsight.runner.stepflow;

import org.jspecify.annotations.NullMarked;
