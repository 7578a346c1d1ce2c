/** Checks YAML against declared keys and types, with completion and hover for both. */
@NullMarked
package dev.flowsight.typecheck.structure;

import org.jspecify.annotations.NullMarked;
