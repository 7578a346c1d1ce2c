/** The one model that every language lowers to, and that every feature reads. */
@NullMarked
package dev.flowsight.typecheck.model;

import org.jspecify.annotations.NullMarked;
