/** Arcaflow's keys, and its scopes, plugin schemas and steps as types. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.keys;

import org.jspecify.annotations.NullMarked;
