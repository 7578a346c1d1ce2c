/** Edits of YAML that keep to the style of the text around them. */
@NullMarked
package dev.flowsight.typecheck.edits;

import org.jspecify.annotations.NullMarked;
