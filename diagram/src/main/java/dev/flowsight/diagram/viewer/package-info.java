/** The viewer page and the loopback server that keeps it live. */
@NullMarked
package dev.flowsight.diagram.viewer;

import org.jspecify.annotations.NullMarked;
