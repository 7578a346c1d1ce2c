/** CEL as cel-go 0.27 has it: what compiles, and what the value of an expression is. */
@NullMarked
package dev.flowsight.typecheck.cel;

import org.jspecify.annotations.NullMarked;
