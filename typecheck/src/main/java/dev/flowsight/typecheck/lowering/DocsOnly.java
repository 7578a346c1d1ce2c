package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** The findings for what a language's published docs describe, and its engine does not do. */
public final class DocsOnly {
  private DocsOnly() {}

  /** An error, unless the file is checked as documented. */
  public static Finding finding(Lowering lower, Span span, String message) {
    return lower.asDocumented()
        ? accepted(span, message)
        : Finding.error(Code.DOCS_SPELLING, span, message);
  }

  /** In a file that is checked as documented: it works here, and would not upstream. */
  public static Finding accepted(Span span, String message) {
    return Finding.hint(Code.AS_DOCUMENTED, span, message);
  }
}
