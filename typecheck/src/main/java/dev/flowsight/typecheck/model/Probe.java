package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the language knows about one cursor position. It is gathered by lowering the step under the
 * cursor again, so nothing is stored for positions that nobody asks about.
 *
 * @param descriptions the narrowest first
 * @param expected the type that the innermost slot under the cursor wants
 */
public record Probe(
    List<Offer> offers, List<Description> descriptions, @Nullable Call call, Type expected) {

  /** Candidates that would replace {@code span}. */
  public record Offer(Span span, List<Candidate> candidates) {}

  /**
   * Hover text. Both parts are plain text, since they may hold the user's words.
   *
   * @param heading one line of code, such as {@code retries: integer}
   */
  public record Description(Span span, String heading, String doc) {}

  /**
   * The call around the cursor.
   *
   * @param parameters each as it appears in {@code signature}
   */
  public record Call(
      Span span, String signature, List<String> parameters, int active, String doc) {}
}
