/** Runs goflow workflows: prompts level by level, with upstream's reports and audit folder. */
@NullMarked
package dev.flowsight.runner.goflow;

import org.jspecify.annotations.NullMarked;
