/** Arcaflow's expressions as trees, also when they are half typed. */
@NullMarked
package dev.flowsight.parser.arcaflow;

import org.jspecify.annotations.NullMarked;
