/** Component servers that speak JSON-RPC, on stdio or HTTP. */
@NullMarked
package dev.flowsight.runner.stepflow.hosts.jsonrpc;

import org.jspecify.annotations.NullMarked;
