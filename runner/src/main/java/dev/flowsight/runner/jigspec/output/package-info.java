/** The files that JigSpec's steps leave behind. */
@NullMarked
package dev.flowsight.runner.jigspec.output;

import org.jspecify.annotations.NullMarked;
