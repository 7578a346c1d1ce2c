/** A fault-tolerant YAML tree in which every character keeps its place in the file. */
@NullMarked
package dev.flowsight.parser.yaml;

import org.jspecify.annotations.NullMarked;
