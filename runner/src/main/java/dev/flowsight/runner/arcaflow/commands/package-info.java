/** Arcaflow's part of {@code eval} and {@code schema fetch}. */
@NullMarked
package dev.flowsight.runner.arcaflow.commands;

import org.jspecify.annotations.NullMarked;
