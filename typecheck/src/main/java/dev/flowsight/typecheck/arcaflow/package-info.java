/** The Arcaflow checker. */
@NullMarked
package dev.flowsight.typecheck.arcaflow;

import org.jspecify.annotations.NullMarked;
