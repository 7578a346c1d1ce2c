/** Analyses files, and keeps each result for as long as what it read is unchanged. */
@NullMarked
package dev.flowsight.typecheck.workspace;

import org.jspecify.annotations.NullMarked;
