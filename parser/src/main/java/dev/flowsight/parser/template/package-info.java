/** Finds the double-brace templates of goflow and JigSpec in a text and parses their paths. */
@NullMarked
package dev.flowsight.parser.template;

import org.jspecify.annotations.NullMarked;
