/** Runs the steps of a JigSpec pipeline as they become ready. */
@NullMarked
package dev.flowsight.runner.jigspec.run;

import org.jspecify.annotations.NullMarked;
