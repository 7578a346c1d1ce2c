/** A zenflow run's flags, and its checked files with their texts filled in. */
@NullMarked
package dev.flowsight.runner.zenflow.plan;

import org.jspecify.annotations.NullMarked;
