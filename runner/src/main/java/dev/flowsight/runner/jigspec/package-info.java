/** Runs JigSpec pipelines: prompts, JavaScript and questions to people, in dependency order. */
@NullMarked
package dev.flowsight.runner.jigspec;

import org.jspecify.annotations.NullMarked;
