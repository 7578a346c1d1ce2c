/** The one way to ask a person: on the terminal, in the viewer, or both. */
@NullMarked
package dev.flowsight.runner.people;

import org.jspecify.annotations.NullMarked;
