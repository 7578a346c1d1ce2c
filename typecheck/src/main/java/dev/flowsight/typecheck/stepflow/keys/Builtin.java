package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The components that StepFlow itself provides. */
public enum Builtin {
  PUT_BLOB("Stores data under the hash of its content."),
  GET_BLOB("Reads the data stored under an id."),
  LOAD_FILE("Reads a JSON, YAML or text file."),
  CREATE_MESSAGES("Builds the messages of a chat."),
  OPENAI("Sends messages to gpt-3.5-turbo."),
  EVAL("Runs another flow. Its value is at $.result.result."),
  MAP("Runs a flow for each item. Each value is at $.results[N].result."),
  ITERATE("Runs a flow on its own \"next\" until it gives a \"result\"."),
  NOOP("Gives back its input."),
  SLEEP("Waits.");

  private final String help;

  Builtin(String help) {
    this.help = help;
  }

  public String help() {
    return help;
  }

  /** The path within the plugin, such as {@code /put_blob}. */
  public String path() {
    return "/" + name().toLowerCase(Locale.ROOT);
  }

  public static List<Builtin> all(Generation generation) {
    return List.of(values())
        .subList(0, generation == Generation.NEW ? values().length : NOOP.ordinal());
  }

  public static Optional<Builtin> at(String path, Generation generation) {
    for (Builtin builtin : all(generation)) {
      if (builtin.path().equals(path)) {
        return Optional.of(builtin);
      }
    }
    return Optional.empty();
  }

  /** The input that it needs. Other fields are ignored. */
  public Type input(Grammar grammar) {
    boolean since05 = grammar.generation().atLeast(Generation.MID);
    List<Field> keys = new ArrayList<>();
    switch (this) {
      case PUT_BLOB -> {
        keys.add(Field.required("data", Type.UNKNOWN, "What to store."));
        if (since05) {
          keys.add(
              Field.required(
                  "blob_type",
                  grammar.isNew()
                      ? Type.choice("data", "flow", "binary")
                      : Type.choice("data", "flow"),
                  "data, or flow for a flow that eval will run."));
        }
      }
      case GET_BLOB ->
          keys.add(Field.required("blob_id", Type.text(), "The id that put_blob gave."));
      case LOAD_FILE -> {
        keys.add(
            Field.required("path", Type.text(), "The file, from the config's working directory."));
        keys.add(
            Field.optional(
                "format",
                CommonKeyTypes.orNull(formats()),
                "By default, the file's extension decides."));
      }
      case CREATE_MESSAGES -> {
        keys.add(Field.required("user_prompt", Type.text(), "The user's message."));
        keys.add(
            Field.optional(
                "system_instructions",
                CommonKeyTypes.orNull(Type.text()),
                "The system message, which comes first."));
      }
      case OPENAI -> {
        keys.add(Field.required("messages", messages(), "The chat so far."));
        keys.add(
            Field.optional(
                    "max_tokens",
                    CommonKeyTypes.orNull(CommonKeyTypes.COUNT),
                    "Read, and never sent.")
                .withStatus(Field.Status.INERT));
        keys.add(
            Field.optional(
                    "temperature", CommonKeyTypes.orNull(Type.real()), "Read, and never sent.")
                .withStatus(Field.Status.INERT));
        keys.add(
            Field.optional(
                "api_key", CommonKeyTypes.orNull(Type.text()), "By default, OPENAI_API_KEY."));
      }
      case EVAL -> {
        if (since05) {
          keys.add(
              Field.required("flow_id", Type.text(), "The id that put_blob gave for the flow.")
                  .withRequired(!grammar.documented()));
        } else {
          keys.add(
              Field.optional(
                  "workflow_hash",
                  CommonKeyTypes.orNull(Type.text()),
                  "The flow's hash, if it is known."));
        }
        if (!since05 || grammar.documented()) {
          keys.add(flow("workflow").withRequired(!since05));
        }
        keys.add(Field.required("input", Type.UNKNOWN, "The flow's input."));
      }
      case MAP -> {
        keys.add(flow("workflow"));
        keys.add(Field.required("items", Type.list(Type.UNKNOWN), "One input for each run."));
        if (since05) {
          keys.add(
              Field.optional(
                  "max_concurrency",
                  CommonKeyTypes.orNull(CommonKeyTypes.COUNT),
                  "How many items run at once."));
        }
      }
      case ITERATE -> {
        keys.add(flow("flow"));
        keys.add(Field.required("initial_input", Type.UNKNOWN, "The first round's input."));
        keys.add(
            Field.optional("max_iterations", CommonKeyTypes.COUNT, "The most rounds.")
                .withDefault("1000"));
      }
      case SLEEP -> {
        keys.add(Field.required("duration_ms", CommonKeyTypes.COUNT, "How long, in milliseconds."));
        keys.add(Field.optional("passthrough", Type.UNKNOWN, "Given back after the wait."));
      }
      case NOOP -> {
        return Type.UNKNOWN;
      }
    }
    Type.Struct input = Type.struct(path().substring(1), keys);
    return this == OPENAI ? input.as(StepflowRole.OPENAI_INPUT) : input;
  }

  /**
   * The result, where {@code carried} is the type of the data or flow output that passes through.
   */
  public Type result(Generation generation, Type carried) {
    return switch (this) {
      case PUT_BLOB -> fields(Field.required("blob_id", Type.text(), "64 hex digits."));
      case GET_BLOB -> fields(Field.required("data", carried, "What was stored."));
      case LOAD_FILE ->
          fields(
              Field.required("data", Type.UNKNOWN, "The file's content."),
              Field.required(
                  "metadata",
                  fields(
                      Field.required("resolved_path", Type.text(), ""),
                      Field.required("size_bytes", Type.integer(), ""),
                      Field.required("format", formats(), "")),
                  "About the file."));
      case CREATE_MESSAGES ->
          fields(Field.required("messages", messages(), "The chat, for openai."));
      case OPENAI -> fields(Field.required("response", Type.text(), "The model's answer."));
      case EVAL ->
          fields(
              Field.required("result", outcome(generation, carried), "How the flow ended."),
              Field.required("run_id", Type.text(), "This run's id."));
      case MAP -> {
        Type.Struct counts =
            fields(
                Field.required(
                    "results",
                    Type.list(outcome(generation, carried)),
                    "How each item ended, in order."),
                Field.required("successful", Type.integer(), "How many succeeded."),
                Field.required("failed", Type.integer(), "How many failed."));
        yield generation == Generation.NEW
            ? counts
            : counts.with(Field.required("skipped", Type.integer(), "How many were skipped."));
      }
      case ITERATE ->
          fields(
              Field.required(
                  "result",
                  Type.UNKNOWN,
                  "The last round's result, or the pending input at the limit."),
              Field.required("iterations", Type.integer(), "How many rounds ran."),
              Field.required("terminated", Type.BOOL, "Whether the limit ended the loop."));
      case SLEEP ->
          fields(
              Field.required("duration_ms", Type.integer(), "How long it waited."),
              Field.optional("passthrough", carried, "What it was given."));
      case NOOP -> carried;
    };
  }

  private static Type.Struct fields(Field... fields) {
    return Type.struct("", fields);
  }

  private static Field flow(String key) {
    return Field.required(key, CommonKeyTypes.FLOW, "The flow, under $literal.");
  }

  private static Type formats() {
    return Type.choice("json", "yaml", "text");
  }

  private static Type messages() {
    return Type.list(
        Type.struct(
            "message",
            Field.required("role", Type.choice("system", "user", "assistant"), "Who speaks."),
            Field.required("content", Type.text(), "What is said.")));
  }

  private static Type outcome(Generation generation, Type value) {
    boolean isNew = generation == Generation.NEW;
    Type error =
        fields(
            Field.required("code", isNew ? Type.text() : Type.integer(), ""),
            Field.required("message", Type.text(), ""),
            Field.optional("data", Type.UNKNOWN, ""));
    Type.Struct outcome =
        fields(
            Field.required(
                "outcome",
                isNew
                    ? Type.choice("success", "failed")
                    : Type.choice("success", "failed", "skipped"),
                "How it ended."),
            Field.optional("result", value, "The flow's output, after a success."),
            Field.optional("error", error, "Why it failed."));
    return isNew
        ? outcome
        : outcome.with(Field.optional("reason", Type.text(), "Why it was skipped."));
  }
}
