/** The wiring of zenflow's runtime. */
@NullMarked
package dev.flowsight.runner.zenflow;

import org.jspecify.annotations.NullMarked;
