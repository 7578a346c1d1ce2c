/** What zenflow prints when a run ends. */
@NullMarked
package dev.flowsight.runner.zenflow.output;

import org.jspecify.annotations.NullMarked;
