/** Runs zenflow workflows, and zenflow's other verbs: a goal, a lone agent, the coordinator. */
@NullMarked
package dev.flowsight.runner.zenflow;

import org.jspecify.annotations.NullMarked;
