package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.names.Spelling;

/**
 * Why upstream ignores a key, and how a file that has it is mended.
 *
 * @param reason ends the sentence "upstream ignores KEY: "
 * @param target the key or the schema that the remedy leads to; empty if it needs none
 */
public record KeyAdvice(String reason, Remedy remedy, String target) {
  public static final KeyAdvice DOCS_ONLY =
      new KeyAdvice("it exists only in the published docs", Remedy.RUN_AS_DOCUMENTED, "");

  /** What is offered with the reason. */
  public enum Remedy {
    NONE,
    RUN_AS_DOCUMENTED,
    /** The same, or removing the key once nothing is imported. */
    REMOVE_IMPORTS,
    RENAME,
    /** Renames the key and the words inside it. */
    RENAME_ERROR_POLICY,
    RENAME_SKIP_POLICY,
    /** Joins {@code $on_skip} and {@code $default}. */
    JOIN_SKIP_DEFAULT,
    REMOVE,
    MOVE_FLOW_SCHEMA,
    MOVE_STEP_SCHEMA,
    MOVE_BESIDE_FROM
  }

  public static KeyAdvice renameTo(String key) {
    return new KeyAdvice("the key is " + Spelling.quote(key), Remedy.RENAME, key);
  }

  static KeyAdvice because(String reason) {
    return new KeyAdvice(reason, Remedy.NONE, "");
  }

  static KeyAdvice moveToSchemas(String part) {
    return new KeyAdvice(
        "since 0.9 it belongs under schemas.properties." + part, Remedy.MOVE_FLOW_SCHEMA, part);
  }

  KeyAdvice with(Remedy other) {
    return new KeyAdvice(reason, other, target);
  }

  public boolean isDocsOnly() {
    return remedy == Remedy.RUN_AS_DOCUMENTED || remedy == Remedy.REMOVE_IMPORTS;
  }
}
