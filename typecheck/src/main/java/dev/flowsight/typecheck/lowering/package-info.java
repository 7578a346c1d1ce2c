/** One pass of a language over a file: it states facts, which become the model. */
@NullMarked
package dev.flowsight.typecheck.lowering;

import org.jspecify.annotations.NullMarked;
