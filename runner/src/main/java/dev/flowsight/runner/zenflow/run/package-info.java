/** Runs a zenflow workflow: its lists of steps, its loops and its calls of agents. */
@NullMarked
package dev.flowsight.runner.zenflow.run;

import org.jspecify.annotations.NullMarked;
