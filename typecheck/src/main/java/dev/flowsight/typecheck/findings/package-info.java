/**
 * What happens to findings after they are made: comments that silence them, fixes, and their pages.
 */
@NullMarked
package dev.flowsight.typecheck.findings;

import org.jspecify.annotations.NullMarked;
