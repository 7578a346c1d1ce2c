/** The keys of test files and mock files, and what a language declares about its own. */
@NullMarked
package dev.flowsight.typecheck.cases.keys;

import org.jspecify.annotations.NullMarked;
