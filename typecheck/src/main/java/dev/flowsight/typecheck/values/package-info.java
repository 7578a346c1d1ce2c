/** Run-time values, which are plain Java: null, Boolean, Long, Double, String, List and Map. */
@NullMarked
package dev.flowsight.typecheck.values;

import org.jspecify.annotations.NullMarked;
