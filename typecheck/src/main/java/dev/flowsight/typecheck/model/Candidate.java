package dev.flowsight.typecheck.model;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;

/**
 * Something that can be written at the cursor.
 *
 * @param insert the text to write; a key's colon, a function's brackets and YAML's escapes are the
 *     editor's to add
 * @param detail a signature or a few words; when empty, an editor shows the type
 * @param doc plain text
 * @param required whether it is a key that the mapping must have
 */
public record Candidate(
    String label,
    String insert,
    Kind kind,
    Type type,
    String detail,
    String doc,
    boolean required) {

  /** What the candidate is. */
  public enum Kind {
    KEY,
    VALUE,
    TAG,
    FUNCTION,
    VARIABLE,
    FIELD,
    STEP,
    SYMBOL,
    FILE,
    FOLDER
  }

  public static Candidate of(Kind kind, String label, Type type, String doc) {
    return new Candidate(label, label, kind, type, "", doc, false);
  }

  public static Candidate key(Field field) {
    boolean needed = field.required() && field.defaultText() == null;
    return new Candidate(
        field.name(), field.name(), Kind.KEY, field.type(), "", field.help(), needed);
  }

  public Candidate inserting(String text) {
    return new Candidate(label, text, kind, type, detail, doc, required);
  }

  public Candidate withDetail(String text) {
    return new Candidate(label, insert, kind, type, text, doc, required);
  }
}
