/** Typed views of a goflow workflow and its agent files, which checker and runner share. */
@NullMarked
package dev.flowsight.typecheck.goflow.syntax;

import org.jspecify.annotations.NullMarked;
