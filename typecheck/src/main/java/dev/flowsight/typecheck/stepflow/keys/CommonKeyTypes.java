package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.types.Definitions;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The types that several key declarations share. Those with a role have a check of their own. */
public final class CommonKeyTypes {
  private static final Definitions NAMES = new Definitions("stepflow");

  /** Any JSON, in which references are evaluated. */
  static final Type VALUE = new Type.Ref("value", NAMES, StepflowRole.VALUE);

  /** A path such as {@code $.items[0]}. */
  static final Type PATH = new Type.Ref("path", NAMES, StepflowRole.PATH);

  /** A flow given as data. */
  public static final Type FLOW = new Type.Ref("flow", NAMES, StepflowRole.NESTED_FLOW);

  /** A JSON Schema. */
  public static final Type SCHEMA = new Type.Ref("JSON Schema", NAMES, StepflowRole.JSON_SCHEMA);

  /** What a schema says about a part of itself; {@code true} and {@code false} will do there. */
  private static final Type INNER = Type.union(List.of(SCHEMA, Type.BOOL));

  static final Type COUNT = new Type.Int(0L, null, null);

  static {
    NAMES.define("flow", Type.map(Type.UNKNOWN));
    Type kind = Type.choice("object", "array", "string", "integer", "number", "boolean", "null");
    NAMES.define(
        "JSON Schema",
        Type.struct(
                "",
                Field.optional(
                    "type", Type.union(List.of(kind, Type.list(kind))), "The kind of value."),
                Field.optional("description", Type.text(), "Shown on hover and in completion."),
                Field.optional("properties", Type.map(INNER), "The schema of each field."),
                Field.optional(
                    "required",
                    Type.union(List.of(Type.list(Type.text()), Type.BOOL)),
                    "The fields that must be present."),
                Field.optional(
                    "additionalProperties",
                    INNER,
                    "Whether other fields may be present, or their schema."),
                Field.optional(
                    "items",
                    Type.union(List.of(INNER, Type.list(INNER))),
                    "The schema of each item."),
                Field.optional("enum", Type.list(Type.UNKNOWN), "The allowed values."),
                Field.optional(
                    "default",
                    Type.UNKNOWN,
                    "The value when none is given. Upstream applies it to variables only."),
                Field.optional("minimum", Type.real(), "The least number."),
                Field.optional("maximum", Type.real(), "The greatest number."),
                Field.optional("minLength", COUNT, "The least length of a string."),
                Field.optional("maxLength", COUNT, "The greatest length of a string."),
                Field.optional(
                    "pattern", Type.text(), "A regular expression that a string must match."),
                Field.optional(
                    "$ref", Type.text(), "A schema elsewhere in this one, such as #/$defs/Money."),
                Field.optional("$defs", Type.map(INNER), "Named schemas for $ref."),
                Field.optional("is_secret", Type.BOOL, "Hides a variable's value in logs."),
                Field.optional(
                    "env_var", Type.text(), "The environment variable that --env-variables reads."))
            .withRest(Type.UNKNOWN));
  }

  private CommonKeyTypes() {}

  /** A closed set of words, each followed by its help. */
  static Type.Choice words(String... wordsAndHelp) {
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < wordsAndHelp.length; i += 2) {
      options.put(wordsAndHelp[i], wordsAndHelp[i + 1]);
    }
    return new Type.Choice(Type.text(), options, false);
  }

  static Type orNull(Type type) {
    return new Type.Union(List.of(type, Type.NULL));
  }
}
