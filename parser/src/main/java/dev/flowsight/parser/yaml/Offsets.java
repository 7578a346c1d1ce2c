package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;

/** Maps ranges of a decoded scalar to the file. */
public interface Offsets {
  Span inFile(Span inText);
}
