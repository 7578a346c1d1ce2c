/** The keys of StepFlow and of its built-in components, as data. */
@NullMarked
package dev.flowsight.typecheck.stepflow.keys;

import org.jspecify.annotations.NullMarked;
