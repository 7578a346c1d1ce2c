/** A tolerant parser for the Common Expression Language: any text gives a tree with spans. */
@NullMarked
package dev.flowsight.parser.cel;

import org.jspecify.annotations.NullMarked;
