/** JSON Schema as types and as a validator, and the store of plugin and component schemas. */
@NullMarked
package dev.flowsight.typecheck.schemas;

import org.jspecify.annotations.NullMarked;
