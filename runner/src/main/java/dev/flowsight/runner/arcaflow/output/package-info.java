/** What the engine prints. */
@NullMarked
package dev.flowsight.runner.arcaflow.output;

import org.jspecify.annotations.NullMarked;
