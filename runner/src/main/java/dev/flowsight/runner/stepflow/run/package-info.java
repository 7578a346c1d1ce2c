/** StepFlow's semantics: which steps run, what they read, and what a failure does. */
@NullMarked
package dev.flowsight.runner.stepflow.run;

import org.jspecify.annotations.NullMarked;
