/** Options that the commands which start a run share. */
@NullMarked
package dev.flowsight.cli.options;

import org.jspecify.annotations.NullMarked;
