package dev.flowsight.typecheck.types;

/**
 * The constants of {@link Type}. Were they declared there, it and its implementations would each
 * need the other initialized first, and two threads could deadlock.
 */
public interface TypeConstants {
  /** Cannot be known without running. It fits everything and raises nothing. */
  Type UNKNOWN = Type.Simple.UNKNOWN;

  /** Arcaflow's {@code any}: known to be anything, which its operators refuse. */
  Type ANY = Type.Simple.ANY;

  /** An object's other fields where patterns name them: unknown, and no sign of a misspelling. */
  Type BY_PATTERN = new Type.Ref("", new Definitions(""), Role.Shared.BY_PATTERN);

  Type NULL = Type.Simple.NULL;
  Type BOOL = Type.Simple.BOOL;
  Type PATTERN = Type.Simple.PATTERN;
}
