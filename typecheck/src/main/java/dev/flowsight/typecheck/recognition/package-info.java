/** Tells which language a file is in, from the signs and the keys that each language declares. */
@NullMarked
package dev.flowsight.typecheck.recognition;

import org.jspecify.annotations.NullMarked;
