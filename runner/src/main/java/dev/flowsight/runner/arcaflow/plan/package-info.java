/** What a run starts from: its flags, its config, and the checked files with their schemas. */
@NullMarked
package dev.flowsight.runner.arcaflow.plan;

import org.jspecify.annotations.NullMarked;
