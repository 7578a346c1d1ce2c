/** What all the checks of one file or flow share, and the lookups of configs and components. */
@NullMarked
package dev.flowsight.typecheck.stepflow.context;

import org.jspecify.annotations.NullMarked;
