/** The run store: one append-only journal per run, and what a resumed run recalls from it. */
@NullMarked
package dev.flowsight.runner.store;

import org.jspecify.annotations.NullMarked;
