/** The language server's life: messages in, work scheduled, diagnostics out. */
@NullMarked
package dev.flowsight.lsp;

import org.jspecify.annotations.NullMarked;
