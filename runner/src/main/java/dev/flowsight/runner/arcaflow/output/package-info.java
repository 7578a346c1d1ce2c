/** What the engine prints: the result and the log. */
@NullMarked
package dev.flowsight.runner.arcaflow.output;

import org.jspecify.annotations.NullMarked;
