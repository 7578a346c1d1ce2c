/** Exports a run as OpenTelemetry spans. */
@NullMarked
package dev.flowsight.runner.trace;

import org.jspecify.annotations.NullMarked;
