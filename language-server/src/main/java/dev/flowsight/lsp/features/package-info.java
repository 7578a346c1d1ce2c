/** One class for each editor feature. All read the shared model; none knows a dialect. */
@NullMarked
package dev.flowsight.lsp.features;

import org.jspecify.annotations.NullMarked;
