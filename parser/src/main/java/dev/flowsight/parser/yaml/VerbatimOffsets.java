package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;

/** The offsets of a scalar whose text stands in the file just as it reads. */
record VerbatimOffsets(int start, int length) implements Offsets {
  @Override
  public Span inFile(Span inText) {
    int from = Math.max(0, Math.min(inText.start(), length));
    return new Span(start + from, start + Math.max(from, Math.min(inText.end(), length)));
  }
}
