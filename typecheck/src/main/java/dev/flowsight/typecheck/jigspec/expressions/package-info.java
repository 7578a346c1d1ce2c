/** The types of JigSpec's templates. */
@NullMarked
package dev.flowsight.typecheck.jigspec.expressions;

import org.jspecify.annotations.NullMarked;
