/** Runs Arcaflow workflows: the engine's graph of stages, plugin steps and loops. */
@NullMarked
package dev.flowsight.runner.arcaflow;

import org.jspecify.annotations.NullMarked;
