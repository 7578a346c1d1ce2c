/** Input that nobody has typed: what is missing, samples of it, and a commented file. */
@NullMarked
package dev.flowsight.runner.inputs;

import org.jspecify.annotations.NullMarked;
