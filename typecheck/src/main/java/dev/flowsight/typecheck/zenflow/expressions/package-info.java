/** Types CEL in each place's own scope, as zenflow compiles it and as it runs. */
@NullMarked
package dev.flowsight.typecheck.zenflow.expressions;

import org.jspecify.annotations.NullMarked;
