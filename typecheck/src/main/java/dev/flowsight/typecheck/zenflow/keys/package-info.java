/** The keys and names that zenflow accepts, and how it decodes their values. */
@NullMarked
package dev.flowsight.typecheck.zenflow.keys;

import org.jspecify.annotations.NullMarked;
