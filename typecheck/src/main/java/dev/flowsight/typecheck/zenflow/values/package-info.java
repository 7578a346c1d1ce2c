/** What zenflow makes of prompts, durations and CEL names, alike in a check and in a run. */
@NullMarked
package dev.flowsight.typecheck.zenflow.values;

import org.jspecify.annotations.NullMarked;
