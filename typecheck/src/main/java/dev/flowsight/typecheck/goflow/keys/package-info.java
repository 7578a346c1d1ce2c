/** goflow's keys, and how its engine decodes them. */
@NullMarked
package dev.flowsight.typecheck.goflow.keys;

import org.jspecify.annotations.NullMarked;
