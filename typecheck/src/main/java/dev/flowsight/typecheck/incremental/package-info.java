/** What a step's check read, so that its result is kept for as long as the answers hold. */
@NullMarked
package dev.flowsight.typecheck.incremental;

import org.jspecify.annotations.NullMarked;
