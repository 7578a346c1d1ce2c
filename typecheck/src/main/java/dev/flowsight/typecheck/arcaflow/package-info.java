/** The Arcaflow checker: how its files are recognised, and where their check starts. */
@NullMarked
package dev.flowsight.typecheck.arcaflow;

import org.jspecify.annotations.NullMarked;
