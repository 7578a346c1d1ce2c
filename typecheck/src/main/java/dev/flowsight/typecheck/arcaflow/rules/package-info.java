/** The mistakes that keys and types alone do not show, one kind in each class. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.rules;

import org.jspecify.annotations.NullMarked;
