/** What every command needs of its process: streams, the current folder and exit codes. */
@NullMarked
package dev.flowsight.cli.terminal;

import org.jspecify.annotations.NullMarked;
