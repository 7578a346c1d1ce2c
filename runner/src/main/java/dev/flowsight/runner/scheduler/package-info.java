/** Runs steps for every language: dependencies, limits, timeouts, retries and cancellation. */
@NullMarked
package dev.flowsight.runner.scheduler;

import org.jspecify.annotations.NullMarked;
