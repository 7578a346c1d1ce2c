/** The commands that run workflows and show stored runs, with their progress and signals. */
@NullMarked
package dev.flowsight.cli.run;

import org.jspecify.annotations.NullMarked;
