/** Tells which workflow an input, config, test, mock or agent file belongs to. */
@NullMarked
package dev.flowsight.typecheck.companions;

import org.jspecify.annotations.NullMarked;
