/** Finding, checking and fixing the files that a command line names. */
@NullMarked
package dev.flowsight.cli.lint;

import org.jspecify.annotations.NullMarked;
