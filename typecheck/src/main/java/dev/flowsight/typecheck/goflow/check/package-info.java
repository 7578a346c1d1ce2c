/** The walk over a goflow workflow, which states its model and calls the rules. */
@NullMarked
package dev.flowsight.typecheck.goflow.check;

import org.jspecify.annotations.NullMarked;
