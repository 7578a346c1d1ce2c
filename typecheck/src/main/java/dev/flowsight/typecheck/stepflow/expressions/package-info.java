/** The types of values, and of the expressions and references in them. */
@NullMarked
package dev.flowsight.typecheck.stepflow.expressions;

import org.jspecify.annotations.NullMarked;
