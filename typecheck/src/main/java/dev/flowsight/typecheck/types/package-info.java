/** The one type system: Arcaflow's schemas, JSON Schema, and each language's own keys. */
@NullMarked
package dev.flowsight.typecheck.types;

import org.jspecify.annotations.NullMarked;
