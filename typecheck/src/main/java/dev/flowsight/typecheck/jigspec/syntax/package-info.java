/**
 * Typed views of a JigSpec pipeline, which checker and runner share, and the tokens of its code.
 */
@NullMarked
package dev.flowsight.typecheck.jigspec.syntax;

import org.jspecify.annotations.NullMarked;
