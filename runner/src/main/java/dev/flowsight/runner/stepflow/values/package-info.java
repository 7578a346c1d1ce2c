/** StepFlow's run-time values: outcomes, blobs and upstream's JSON spelling. */
@NullMarked
package dev.flowsight.runner.stepflow.values;

import org.jspecify.annotations.NullMarked;
