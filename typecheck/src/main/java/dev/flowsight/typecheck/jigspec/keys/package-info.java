/** JigSpec's actions and keys, and how they are decoded. */
@NullMarked
package dev.flowsight.typecheck.jigspec.keys;

import org.jspecify.annotations.NullMarked;
