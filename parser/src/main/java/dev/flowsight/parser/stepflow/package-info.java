/** StepFlow's paths into a JSON value. */
@NullMarked
package dev.flowsight.parser.stepflow;

import org.jspecify.annotations.NullMarked;
