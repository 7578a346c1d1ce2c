/** flowsight's own test files and mock files, typed by their workflow. */
@NullMarked
package dev.flowsight.typecheck.cases;

import org.jspecify.annotations.NullMarked;
