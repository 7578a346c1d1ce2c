/** What every host of StepFlow components has in common. */
@NullMarked
package dev.flowsight.runner.stepflow.hosts;

import org.jspecify.annotations.NullMarked;
