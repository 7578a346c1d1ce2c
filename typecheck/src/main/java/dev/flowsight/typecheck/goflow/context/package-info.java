/** What all checks of one goflow file share, and what a step may ask about the rest. */
@NullMarked
package dev.flowsight.typecheck.goflow.context;

import org.jspecify.annotations.NullMarked;
