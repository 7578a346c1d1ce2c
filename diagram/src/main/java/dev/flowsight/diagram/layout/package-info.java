/** Places a graph's nodes and routes its edges. */
@NullMarked
package dev.flowsight.diagram.layout;

import org.jspecify.annotations.NullMarked;
