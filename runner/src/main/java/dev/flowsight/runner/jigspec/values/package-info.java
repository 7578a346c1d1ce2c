/** What JigSpec's steps produce, and the values that templates get from it. */
@NullMarked
package dev.flowsight.runner.jigspec.values;

import org.jspecify.annotations.NullMarked;
