/** Runs steps for every language: dependencies, limits, timeouts, retries and cancellation. */
@NullMarked
package dev.flowsight.runner.steps;

import org.jspecify.annotations.NullMarked;
