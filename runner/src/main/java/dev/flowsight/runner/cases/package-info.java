/** Recorded test cases of a workflow, in any language. */
@NullMarked
package dev.flowsight.runner.cases;

import org.jspecify.annotations.NullMarked;
