/** The way in to JigSpec's runtime. */
@NullMarked
package dev.flowsight.runner.jigspec;

import org.jspecify.annotations.NullMarked;
