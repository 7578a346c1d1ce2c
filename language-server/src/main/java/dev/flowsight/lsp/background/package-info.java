/** The findings of closed files, worked out while the editor asks for nothing. */
@NullMarked
package dev.flowsight.lsp.background;

import org.jspecify.annotations.NullMarked;
