/** Checks goflow workflows and their agent files, and reads them for the runtime. */
@NullMarked
package dev.flowsight.typecheck.goflow;

import org.jspecify.annotations.NullMarked;
