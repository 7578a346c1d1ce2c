/** Typed views of a zenflow file, which the checker and the runner both read. */
@NullMarked
package dev.flowsight.typecheck.zenflow.syntax;

import org.jspecify.annotations.NullMarked;
