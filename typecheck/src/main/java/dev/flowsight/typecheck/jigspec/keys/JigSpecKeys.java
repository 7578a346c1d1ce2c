package dev.flowsight.typecheck.jigspec.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** JigSpec's keys, as far as its published docs give them. */
public final class JigSpecKeys {
  public static final String LANGUAGE = "jigspec";

  /** The types that a field of {@code input} may have. */
  public static final List<String> TYPE_NAMES =
      List.of("string", "number", "integer", "boolean", "array", "object");

  private static final Type WORD = text(JigSpecRole.WORD);
  private static final Type TIMEOUT = text(JigSpecRole.TIMEOUT);
  private static final Type TYPE_NAME = Type.choice(TYPE_NAMES.toArray(new String[0])).opened();
  private static final Type ATTEMPTS = new Type.Int(1L, null, null);
  private static final Type TOOLS =
      Type.list(Type.choice("Read", "Write", "requestApproval").opened());
  private static final Type ANYTHING_BY_NAME = Type.map(Type.UNKNOWN);

  public static final Type.Struct CONFIG =
      Type.struct(
              "config",
              Field.optional(
                  "model",
                  text(JigSpecRole.MODEL),
                  "The model as provider/model, such as anthropic/claude-haiku-4-5."),
              Field.optional("temperature", Type.real(), "How freely the model answers."),
              Field.optional("max_tokens", ATTEMPTS, "The longest answer, in tokens."),
              Field.optional("timeout", TIMEOUT, "A step's time limit, such as 30s."),
              Field.optional(
                      "max_attempts", ATTEMPTS, "How often a failing model call is tried in all.")
                  .withDefault("1"),
              Field.optional(
                  "tools", TOOLS, "The tools of agent steps that have no list of their own."))
          .withRest(Type.UNKNOWN);

  private static final Type.Struct COMMON =
      Type.struct(
          "step",
          Field.required("name", WORD, "The step's name in templates: {{ NAME.text }}.")
              .mistakenAs("id"),
          Field.required(
              "action",
              actions(),
              "What the step does. It decides the other keys and the outputs."),
          Field.optional(
              "input",
              ANYTHING_BY_NAME,
              "Named values for the action. One that is a single template keeps its type."),
          Field.optional("output", WORD, "Another name for the step's main output."),
          Field.optional(
              "config", CONFIG, "Overrides the pipeline's config for this step, key by key."),
          Field.optional(
              "on_error", Type.UNKNOWN, "What a failure of this step does: stop or continue."),
          Field.optional(
              "when",
              Type.struct(
                  "when",
                  Field.required(
                      "file",
                      text(JigSpecRole.GATE_FILE),
                      "A template that names a file of another step, such as {{ gate['approved.txt'] }}."),
                  Field.required(
                      "value",
                      text(JigSpecRole.GATE_VALUE),
                      "The content that lets this step run.")),
              "Skips the step unless a file has the given content."));

  private static final Type.Struct AI =
      COMMON.with(
          Field.required("prompt", text(JigSpecRole.PROMPT), "The text to send to the model."),
          Field.optional("tools", TOOLS, "Tools that the model may call, which makes it an agent."),
          Field.optional(
              "max_attempts",
              ATTEMPTS,
              "The most rounds of tool calls. Retries are config.max_attempts."),
          Field.optional(
              "output_schema",
              ANYTHING_BY_NAME,
              "The shape of an object to extract, which becomes the output \"data\"."),
          Field.optional(
              "categories",
              Type.UNKNOWN,
              "The classes to choose from; the output is \"category\". The docs do not name this key."));

  private static final Type.Struct SCRIPT =
      COMMON.with(
          Field.required(
                  "run",
                  text(JigSpecRole.CODE),
                  "The body of a JavaScript function, which sees input, secrets and env.")
              .mistakenAs("code", "script"),
          Field.required(
              "outputs",
              Type.list(WORD).as(JigSpecRole.OUTPUT_NAMES),
              "The names in the object that the code returns."),
          Field.optional("runtime", Type.choice("node"), "What runs the code.")
              .withDefault("node"));

  private static final Type.Struct HUMAN =
      COMMON.with(
          Field.required("message", Type.text(), "What the person is asked.")
              .mistakenAs("prompt", "question"));

  private static final Type.Struct APPROVE =
      HUMAN.with(
          Field.optional("data", ANYTHING_BY_NAME, "Named values that are shown with the message."),
          Field.optional(
              "timeout",
              TIMEOUT,
              "Seconds until the step rejects by itself. Without it, it waits."));

  private static final Type.Struct INPUT =
      HUMAN.with(
          Field.optional(
              "choices", Type.list(Type.text()), "The allowed answers. Without it, any text."),
          Field.optional("multi", Type.BOOL, "Allows several of the choices.").withDefault("false"),
          Field.optional(
              "timeout", TIMEOUT, "Seconds until the step fails. Without it, it waits."));

  /** A step whose action is not known, or whose keys are not published. */
  private static final Type.Struct OTHER =
      Type.struct("step", field("name"), field("action")).withRest(Type.UNKNOWN);

  private static final Type STEP =
      new Type.OneOf("action", Type.text(), true, byAction()).as(JigSpecRole.STEP);

  private static final Field PIPELINE_NAME =
      Field.required(
          "name",
          text(JigSpecRole.PIPELINE_NAME),
          "The pipeline's name, best in lower case with hyphens.");
  private static final Field VERSION =
      Field.optional("spec_version", Type.UNKNOWN, "Pins the version of the format.");
  private static final Field TRIGGERS =
      Field.optional(
          "triggers",
          Type.UNKNOWN,
          "What starts the pipeline in JigSpec's app. Their syntax is not published.");

  public static final Type.Struct FILE =
      Type.struct(
          "file", Field.required("pipeline", pipeline(), "The pipeline."), VERSION, TRIGGERS);

  private JigSpecKeys() {}

  /** The keys of a step; {@code action} is null if the docs do not describe it. */
  public static Type.Struct ofStep(@Nullable JigSpecAction action) {
    if (action == null) {
      return OTHER;
    }
    return switch (action) {
      case AI -> AI;
      case CODE -> SCRIPT;
      case APPROVE -> APPROVE;
      case INPUT -> INPUT;
      case LOOP, ROUTE, PIPELINE -> OTHER;
    };
  }

  /** The keys of a step of the older docs, which has no action and may have no name. */
  public static Type.Struct ofOldFormStep() {
    return Type.struct("step", field("name").withRequired(false)).withRest(Type.UNKNOWN);
  }

  private static Type text(JigSpecRole role) {
    return Type.text().as(role);
  }

  private static Field field(String name) {
    return Objects.requireNonNull(COMMON.fields().get(name));
  }

  private static Map<String, Type> byAction() {
    Map<String, Type> members = new LinkedHashMap<>();
    for (JigSpecAction action : JigSpecAction.values()) {
      members.put(action.word(), ofStep(action));
    }
    return members;
  }

  private static Type actions() {
    Map<String, String> options = new LinkedHashMap<>();
    for (JigSpecAction action : JigSpecAction.values()) {
      options.put(action.word(), action.help());
    }
    return new Type.Choice(Type.text(), options, true).as(JigSpecRole.ACTION);
  }

  private static Type pipeline() {
    Type longForm =
        Type.struct(
                "input",
                Field.optional("type", TYPE_NAME, "The field's type."),
                Field.optional(
                    "items",
                    Type.union(List.of(TYPE_NAME, ANYTHING_BY_NAME)),
                    "The type of an array's items."),
                Field.optional("description", WORD, "A note for readers."),
                Field.optional("default", Type.UNKNOWN, "The value when none is given."),
                Field.optional(
                        "required",
                        Type.UNKNOWN,
                        "Whether a field without a default must be given.")
                    .withDefault("true"))
            .withRest(Type.UNKNOWN);
    return Type.struct(
        "pipeline",
        PIPELINE_NAME,
        Field.optional("description", WORD, "A note for readers."),
        Field.optional(
            "input",
            Type.map(Type.union(List.of(TYPE_NAME, longForm))),
            "Fields and their types, read as {{ input.NAME }}."),
        Field.optional(
            "secrets",
            Type.list(WORD),
            "Names of environment variables, read as {{ secrets.NAME }}."),
        Field.optional(
            "config",
            CONFIG,
            "Defaults for the steps, and free values that are read as {{ config.KEY }}."),
        Field.required(
            "steps",
            new Type.ListOf(STEP, 1L, null),
            "The steps. Each waits for those that its templates name."),
        Field.optional(
            "output",
            Type.union(List.of(Type.text(), ANYTHING_BY_NAME)).as(JigSpecRole.RESULT),
            "The result: one template, or a mapping of names to templates."),
        Field.optional(
                "on_error",
                Type.choice("stop", "continue", "rollback"),
                "Whether a failure ends the run, or only skips what depends on it.")
            .withDefault("stop"),
        VERSION,
        TRIGGERS);
  }
}
