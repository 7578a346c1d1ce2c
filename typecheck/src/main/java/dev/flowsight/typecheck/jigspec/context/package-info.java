/** What all checks of one JigSpec file share, and what a step may ask about the rest. */
@NullMarked
package dev.flowsight.typecheck.jigspec.context;

import org.jspecify.annotations.NullMarked;
