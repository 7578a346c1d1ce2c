/** Serves the {@code goal} and {@code agent} commands. */
@NullMarked
package dev.flowsight.runner.zenflow.commands;

import org.jspecify.annotations.NullMarked;
