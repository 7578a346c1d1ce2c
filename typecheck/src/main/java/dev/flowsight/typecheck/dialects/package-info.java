/** What a language implements, the registry of languages, and the choice of one for a file. */
@NullMarked
package dev.flowsight.typecheck.dialects;

import org.jspecify.annotations.NullMarked;
