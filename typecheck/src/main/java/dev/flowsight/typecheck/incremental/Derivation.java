package dev.flowsight.typecheck.incremental;

import java.nio.file.Path;

/**
 * Something computed from the text of another file and kept until that text changes, such as a
 * plugin's types. Hold each in a constant: its identity is the key of the cache.
 */
public interface Derivation<T> {
  T derive(Path file, String text);
}
