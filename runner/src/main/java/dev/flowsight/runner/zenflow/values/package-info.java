/** What zenflow's steps produce, held and checked as its Go code does. */
@NullMarked
package dev.flowsight.runner.zenflow.values;

import org.jspecify.annotations.NullMarked;
