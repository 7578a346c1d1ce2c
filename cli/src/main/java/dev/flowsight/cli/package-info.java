/** The command line: one class for each command. */
@NullMarked
package dev.flowsight.cli;

import org.jspecify.annotations.NullMarked;
