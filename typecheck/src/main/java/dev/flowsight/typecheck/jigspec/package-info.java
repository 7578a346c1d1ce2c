/** JigSpec: how its files are recognised, and the way in to their check. */
@NullMarked
package dev.flowsight.typecheck.jigspec;

import org.jspecify.annotations.NullMarked;
