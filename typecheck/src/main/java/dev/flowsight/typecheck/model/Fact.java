package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;

/** Something that lowering learnt about a range of the file. It can move with its step. */
public sealed interface Fact
    permits Symbol, Reference, Edge, Finding, Token, Inlay, Link, Gap, Unchecked, CompanionUse {
  /** Covers every span that the fact holds. */
  Span extent();

  Fact shift(int delta);
}
