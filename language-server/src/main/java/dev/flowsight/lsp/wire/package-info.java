/** JSON-RPC over a pair of streams, and what the client on the other end can do. */
@NullMarked
package dev.flowsight.lsp.wire;

import org.jspecify.annotations.NullMarked;
