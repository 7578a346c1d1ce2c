/** The one agent loop, and what a run gives it: models, tools, permissions and people. */
@NullMarked
package dev.flowsight.runner.ai.agents;

import org.jspecify.annotations.NullMarked;
