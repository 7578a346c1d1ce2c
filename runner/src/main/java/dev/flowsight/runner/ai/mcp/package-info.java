/** The client for Model Context Protocol servers, on the official SDK. */
@NullMarked
package dev.flowsight.runner.ai.mcp;

import org.jspecify.annotations.NullMarked;
