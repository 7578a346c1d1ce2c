/** The one way in which analysis reads files. Nothing here writes, starts a process or connects. */
@NullMarked
package dev.flowsight.typecheck.files;

import org.jspecify.annotations.NullMarked;
