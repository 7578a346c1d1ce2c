package dev.flowsight.typecheck.types;

import dev.flowsight.typecheck.names.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of an object or a key of a language. Checks, completion, hover and the reference pages
 * all come from this one declaration.
 *
 * @param defaultText the default as JSON or YAML text
 * @param mistakes other spellings that people write for it, such as the published docs' one
 */
public record Field(
    String name,
    Type type,
    boolean required,
    @Nullable String defaultText,
    String help,
    Status status,
    List<String> mistakes,
    Rules rules,
    @Nullable Origin origin) {

  /** Whether writing the key does anything. The last two draw a hint. */
  public enum Status {
    ACTIVE,
    INERT,
    DEPRECATED
  }

  /**
   * How a field depends on its siblings.
   *
   * @param disabled why giving a value is an error; null if it is not
   */
  public record Rules(
      List<String> requiredIf,
      List<String> requiredIfNot,
      List<String> conflicts,
      @Nullable String disabled) {
    public static final Rules NONE = new Rules(List.of(), List.of(), List.of(), null);
  }

  public static Field required(String name, Type type, String help) {
    return new Field(name, type, true, null, help, Status.ACTIVE, List.of(), Rules.NONE, null);
  }

  public static Field optional(String name, Type type, String help) {
    return new Field(name, type, false, null, help, Status.ACTIVE, List.of(), Rules.NONE, null);
  }

  public Field withType(Type other) {
    return new Field(name, other, required, defaultText, help, status, mistakes, rules, origin);
  }

  public Field withRequired(boolean needed) {
    return new Field(name, type, needed, defaultText, help, status, mistakes, rules, origin);
  }

  public Field withDefault(@Nullable String text) {
    return new Field(name, type, required, text, help, status, mistakes, rules, origin);
  }

  public Field withStatus(Status other) {
    return new Field(name, type, required, defaultText, help, other, mistakes, rules, origin);
  }

  public Field mistakenAs(String... spellings) {
    return new Field(
        name, type, required, defaultText, help, status, List.of(spellings), rules, origin);
  }

  public Field withRules(Rules other) {
    return new Field(name, type, required, defaultText, help, status, mistakes, other, origin);
  }

  public Field conflictsWith(String... siblings) {
    return withRules(
        new Rules(rules.requiredIf(), rules.requiredIfNot(), List.of(siblings), rules.disabled()));
  }

  public Field withOrigin(@Nullable Origin where) {
    return new Field(name, type, required, defaultText, help, status, mistakes, rules, where);
  }
}
