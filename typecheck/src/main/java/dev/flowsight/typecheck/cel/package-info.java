/** The bridge to dev.cel: which calls are valid, and what an expression's value is. */
@NullMarked
package dev.flowsight.typecheck.cel;

import org.jspecify.annotations.NullMarked;
