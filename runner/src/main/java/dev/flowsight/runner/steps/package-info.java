/** How a step or a run ends: its status, its failure and the place of that. */
@NullMarked
package dev.flowsight.runner.steps;

import org.jspecify.annotations.NullMarked;
