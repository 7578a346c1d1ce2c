/** Completion: mends half-typed text, asks the language, and writes what fits the place. */
@NullMarked
package dev.flowsight.lsp.completion;

import org.jspecify.annotations.NullMarked;
