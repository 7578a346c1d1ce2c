/** The results as upstream prints them. */
@NullMarked
package dev.flowsight.runner.stepflow.output;

import org.jspecify.annotations.NullMarked;
