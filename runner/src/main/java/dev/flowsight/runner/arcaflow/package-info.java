/** Runs Arcaflow workflows as engine 0.21 does. */
@NullMarked
package dev.flowsight.runner.arcaflow;

import org.jspecify.annotations.NullMarked;
