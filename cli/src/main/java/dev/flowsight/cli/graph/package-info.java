/** The commands that draw a workflow. */
@NullMarked
package dev.flowsight.cli.graph;

import org.jspecify.annotations.NullMarked;
