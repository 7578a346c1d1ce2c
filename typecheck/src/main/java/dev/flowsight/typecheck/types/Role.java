package dev.flowsight.typecheck.types;

/**
 * Marks a declared type whose values need more than a check of their shape: a prompt, an
 * expression, a step. Each language lists its own in an enum, and its checks ask {@link Type#is}. A
 * role is part of a type's equality, so a union never merges it away.
 */
public interface Role {
  /** The roles that belong to no one language. */
  enum Shared implements Role {
    NONE,
    /** An object's other fields where patterns name them. */
    BY_PATTERN
  }
}
