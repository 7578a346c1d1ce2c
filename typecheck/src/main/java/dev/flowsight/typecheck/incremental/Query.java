package dev.flowsight.typecheck.incremental;

import org.jspecify.annotations.Nullable;

/**
 * Something that an analysis asked of its surroundings. Results are kept with the queries they
 * made, and stay valid for as long as the answers stay equal.
 *
 * @param subject a path, or a lookup's key
 * @param detail the lookup's name, the derivation or a workflow's dialect; otherwise empty text
 */
public record Query(Kind kind, Object subject, Object detail) {
  /** What was asked. */
  public enum Kind {
    READ,
    KIND,
    SIZE,
    LIST,
    REAL,
    /** Whether a path leads out of the project. */
    BEYOND,
    /** The same for a path that a search upward found. */
    BEYOND_ABOVE,
    DERIVE,
    WORKFLOW,
    LOOKUP
  }

  // Written out because the generated methods cost a cold start tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query that
        && kind == that.kind
        && subject.equals(that.subject)
        && detail.equals(that.detail);
  }

  @Override
  public int hashCode() {
    return (subject.hashCode() * 31 + detail.hashCode()) * 31 + kind.ordinal();
  }
}
