/** goflow's templates, conditions and truncation at run time. */
@NullMarked
package dev.flowsight.runner.goflow.values;

import org.jspecify.annotations.NullMarked;
