/** Child processes that end with their owner, together with whatever they started. */
@NullMarked
package dev.flowsight.runner.processes;

import org.jspecify.annotations.NullMarked;
