/**
 * What stands in for the outside world in a mock run: chosen results, or values of the right shape.
 */
@NullMarked
package dev.flowsight.runner.mocks;

import org.jspecify.annotations.NullMarked;
