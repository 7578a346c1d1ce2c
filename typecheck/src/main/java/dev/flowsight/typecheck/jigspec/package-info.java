/**
 * Checks JigSpec pipelines. No engine is public, so every rule here rests on the published docs.
 */
@NullMarked
package dev.flowsight.typecheck.jigspec;

import org.jspecify.annotations.NullMarked;
