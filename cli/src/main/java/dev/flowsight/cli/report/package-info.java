/** Findings as text, JSON, SARIF and GitHub annotations. */
@NullMarked
package dev.flowsight.cli.report;

import org.jspecify.annotations.NullMarked;
