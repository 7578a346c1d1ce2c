/** What StepFlow adds to {@code test} and {@code schema fetch}. */
@NullMarked
package dev.flowsight.runner.stepflow.commands;

import org.jspecify.annotations.NullMarked;
