/** The plugins of a StepFlow config, and the routing of a call to one of them. */
@NullMarked
package dev.flowsight.runner.stepflow.hosts.plugins;

import org.jspecify.annotations.NullMarked;
