/** Runs a goflow workflow level by level. */
@NullMarked
package dev.flowsight.runner.goflow.run;

import org.jspecify.annotations.NullMarked;
