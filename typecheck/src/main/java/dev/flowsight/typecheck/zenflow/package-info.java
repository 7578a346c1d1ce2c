/** The zenflow language: how a file is recognised, and the wiring of its checker. */
@NullMarked
package dev.flowsight.typecheck.zenflow;

import org.jspecify.annotations.NullMarked;
