/** Commands, lenses and actions that reach beyond analysis. */
@NullMarked
package dev.flowsight.lsp.extensions;

import org.jspecify.annotations.NullMarked;
