/** zenflow: its keys, its loader's rules, and CEL in each place's own scope. */
@NullMarked
package dev.flowsight.typecheck.zenflow;

import org.jspecify.annotations.NullMarked;
