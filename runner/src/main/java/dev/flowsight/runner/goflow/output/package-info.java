/** What goflow prints and writes: the report and the audit folder. */
@NullMarked
package dev.flowsight.runner.goflow.output;

import org.jspecify.annotations.NullMarked;
