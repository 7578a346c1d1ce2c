/** JigSpec's own edits. */
@NullMarked
package dev.flowsight.typecheck.jigspec.fixes;

import org.jspecify.annotations.NullMarked;
