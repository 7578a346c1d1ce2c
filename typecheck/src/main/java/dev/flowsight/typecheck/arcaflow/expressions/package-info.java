/** The types of expressions, and whether they fit the places that they fill. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.expressions;

import org.jspecify.annotations.NullMarked;
