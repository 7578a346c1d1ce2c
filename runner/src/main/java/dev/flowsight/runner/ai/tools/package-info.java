/** What a model may do besides talk, and who permits it. */
@NullMarked
package dev.flowsight.runner.ai.tools;

import org.jspecify.annotations.NullMarked;
