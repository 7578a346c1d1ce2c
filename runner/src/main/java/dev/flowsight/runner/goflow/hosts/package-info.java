/** What answers goflow's prompts, and the tools that goflow itself offers. */
@NullMarked
package dev.flowsight.runner.goflow.hosts;

import org.jspecify.annotations.NullMarked;
