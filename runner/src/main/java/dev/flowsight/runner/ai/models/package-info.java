/** The one client for language models: names, endpoints, streaming, retries and fall-backs. */
@NullMarked
package dev.flowsight.runner.ai.models;

import org.jspecify.annotations.NullMarked;
