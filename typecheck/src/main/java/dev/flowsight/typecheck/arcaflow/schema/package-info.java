/** Arcaflow's schemas as types: scopes, plugins, steps and deployers. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.schema;

import org.jspecify.annotations.NullMarked;
