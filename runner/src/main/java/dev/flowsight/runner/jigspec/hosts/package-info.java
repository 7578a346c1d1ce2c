/** What performs JigSpec's actions: a model, Node.js or a person. */
@NullMarked
package dev.flowsight.runner.jigspec.hosts;

import org.jspecify.annotations.NullMarked;
