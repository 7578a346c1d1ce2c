/** What the checks of one file share, and lookups of includes and tools in other files. */
@NullMarked
package dev.flowsight.typecheck.zenflow.context;

import org.jspecify.annotations.NullMarked;
