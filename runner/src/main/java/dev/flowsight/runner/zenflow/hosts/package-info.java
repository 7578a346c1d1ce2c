/** The models and tools of a zenflow run, and the coordinator that follows it. */
@NullMarked
package dev.flowsight.runner.zenflow.hosts;

import org.jspecify.annotations.NullMarked;
