/** A project's settings file. */
@NullMarked
package dev.flowsight.typecheck.settings;

import org.jspecify.annotations.NullMarked;
