/** A thin LSP4IJ client: it starts the bundled server, shows its graph and starts runs. */
@NullMarked
package dev.flowsight.intellij;

import org.jspecify.annotations.NullMarked;
