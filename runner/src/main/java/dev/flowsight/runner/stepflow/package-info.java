/** StepFlow's semantics: which steps run, what they read, and what a failure does. */
@NullMarked
package dev.flowsight.runner.stepflow;

import org.jspecify.annotations.NullMarked;
