/** Typed views of test files and mock files, which the checker and the runner share. */
@NullMarked
package dev.flowsight.typecheck.cases.syntax;

import org.jspecify.annotations.NullMarked;
