/** The way in to goflow's runtime. */
@NullMarked
package dev.flowsight.runner.goflow;

import org.jspecify.annotations.NullMarked;
