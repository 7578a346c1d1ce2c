/** A loopback stand-in for model providers, for the tests of this and other modules. */
@NullMarked
package dev.flowsight.runner.testing;

import org.jspecify.annotations.NullMarked;
