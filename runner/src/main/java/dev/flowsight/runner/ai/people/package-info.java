/** The one way to ask a person: on the terminal, in the viewer, or both. */
@NullMarked
package dev.flowsight.runner.ai.people;

import org.jspecify.annotations.NullMarked;
