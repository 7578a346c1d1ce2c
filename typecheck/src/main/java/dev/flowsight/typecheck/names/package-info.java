/** What things are called: identities, naming rules and near misses. */
@NullMarked
package dev.flowsight.typecheck.names;

import org.jspecify.annotations.NullMarked;
