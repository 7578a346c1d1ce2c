/** Open documents, immutable snapshots of them, and the project's other files. */
@NullMarked
package dev.flowsight.lsp.documents;

import org.jspecify.annotations.NullMarked;
