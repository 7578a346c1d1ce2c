/** What all checks of one file share, and the plugin schemas and sub-workflows that it names. */
@NullMarked
package dev.flowsight.typecheck.arcaflow.context;

import org.jspecify.annotations.NullMarked;
