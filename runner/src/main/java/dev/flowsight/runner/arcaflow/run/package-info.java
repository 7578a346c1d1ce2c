/** One run of a workflow: the engine's graph of stages, plugin steps and loops. */
@NullMarked
package dev.flowsight.runner.arcaflow.run;

import org.jspecify.annotations.NullMarked;
