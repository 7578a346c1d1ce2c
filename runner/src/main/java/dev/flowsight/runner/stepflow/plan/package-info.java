/** What is settled before the first step: flags, the flow, its input and its config. */
@NullMarked
package dev.flowsight.runner.stepflow.plan;

import org.jspecify.annotations.NullMarked;
