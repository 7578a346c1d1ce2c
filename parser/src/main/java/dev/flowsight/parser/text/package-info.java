/** Text: decoding, lines, ranges and syntax errors. */
@NullMarked
package dev.flowsight.parser.text;

import org.jspecify.annotations.NullMarked;
