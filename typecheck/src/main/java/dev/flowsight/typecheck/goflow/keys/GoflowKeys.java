package dev.flowsight.typecheck.goflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.Map;

/** goflow's keys, as its engine has them or as its published docs describe them. */
public final class GoflowKeys {
  public static final String LANGUAGE = "goflow";

  /** What a template can read of a step. */
  public static final Type.Struct OUTPUT_OF_STEP =
      Type.struct(
          "",
          Field.required(
              "output", Type.text(), "The step's answer; empty if it was skipped or failed."));

  private static final Type TEXT = Type.text();
  private static final Type TEXTS = Type.list(TEXT);
  private static final Type PROSE = TEXT.as(GoflowRole.PROSE);
  private static final Type OPERAND = TEXT.as(GoflowRole.OPERAND);

  private static final Type AGENT =
      Type.struct(
              "agent",
              Field.optional(
                      "file",
                      TEXT,
                      "An agent file, from the workflow's folder. It wins over inline.")
                  .mistakenAs("path"),
              Field.optional(
                  "inline",
                  Type.struct(
                      "inline agent",
                      Field.optional(
                              "prompt",
                              TEXT.as(GoflowRole.SYSTEM_PROMPT),
                              "The system prompt. Templates are not filled here.")
                          .mistakenAs("instructions", "system_prompt", "system"),
                      tools(),
                      Field.optional("model", TEXT, "The model, unless the step names one."),
                      Field.optional("description", PROSE, "A note for readers.")),
                  "An agent defined here."))
          .as(GoflowRole.AGENT);

  public static final GoflowKeys UPSTREAM = new GoflowKeys(false);

  private final Type.Struct step;
  private final Type.Struct workflow;
  private final boolean documented;

  /** The published docs give an effect to some inert keys, and add two. */
  private GoflowKeys(boolean documented) {
    this.documented = documented;
    this.step = declareStep();
    this.workflow = declareWorkflow();
  }

  public static GoflowKeys of(boolean documented) {
    return documented ? new GoflowKeys(true) : UPSTREAM;
  }

  public Type.Struct workflow() {
    return workflow;
  }

  public Type.Struct step() {
    return step;
  }

  /** For inline agents and agent files alike. goflow passes any other name on to Copilot. */
  static Field tools() {
    Map<String, String> tools = new LinkedHashMap<>();
    tools.put("view", "Reads a file.");
    tools.put("grep", "Searches the text of files.");
    tools.put("glob", "Finds files by their names.");
    tools.put("bash", "Runs a shell command.");
    tools.put("create_file", "Writes a new file.");
    tools.put("replace_string_in_file", "Replaces one piece of a file.");
    tools.put("multi_replace_string_in_file", "Replaces several pieces of files at once.");
    return Field.optional(
        "tools",
        Type.list(new Type.Choice(Type.text(), tools, true)),
        "The tools it may use. With none, it may use all.");
  }

  private Type.Struct declareWorkflow() {
    Type input =
        Type.struct(
                "input",
                Field.optional("description", PROSE, "A note for readers."),
                Field.optional(
                    "default",
                    TEXT,
                    "The value when none is given. Empty text counts as no default."))
            .as(GoflowRole.INPUT);
    Type format =
        Type.choice("markdown", "json", "plain", "text").opened().as(GoflowRole.REPORT_FORMAT);
    Type output =
        Type.struct(
            "output",
            Field.optional(
                "steps", TEXTS, "The steps to report, in order. Without it, all completed steps."),
            Field.optional("format", format, "How the report is printed.").withDefault("markdown"),
            unbuilt(truncate()));
    return Type.struct(
            "workflow",
            Field.required(
                "name", TEXT, "The workflow's name, which is also part of its audit folder's."),
            Field.optional("description", PROSE, "A note for readers."),
            Field.optional(
                "inputs", Type.map(input), "Named texts that prompts read as {{inputs.NAME}}."),
            Field.optional("config", config(), "Settings for the whole run."),
            Field.optional(
                "agents",
                Type.map(AGENT),
                "The agents by name. Only without this key are agent files discovered."),
            inert("skills", TEXTS, "Skill files. goflow never opens them."),
            Field.required(
                "steps",
                Type.list(step),
                "The prompts to run. Their order in the file does not matter."),
            Field.optional("output", output, "What the final report shows."))
        .as(GoflowRole.WORKFLOW);
  }

  private Type.Struct config() {
    Type provider =
        Type.struct(
            "provider",
            Field.required(
                "type",
                Type.choice("openai", "anthropic", "azure", "ollama").opened(),
                "The provider's API."),
            Field.optional("base_url", TEXT, "The API's address, which usually ends in /v1."),
            Field.optional(
                "api_key_env",
                TEXT.as(GoflowRole.VARIABLE_NAME),
                "The name of the environment variable that holds the key."));
    Type memory =
        Type.struct(
            "shared memory",
            Field.optional(
                    "enabled", Type.BOOL, "Gives steps the tools read_memory and write_memory.")
                .withDefault("false"),
            Field.optional("inject_into_prompt", Type.BOOL, "Puts the memory before each prompt.")
                .withDefault("false"),
            Field.optional("initial_content", PROSE, "The memory's first text."),
            Field.optional("initial_file", TEXT, "A file with the memory's first text."));
    Type.Struct config =
        Type.struct(
                "config",
                Field.optional("model", TEXT, "The model to try after the step's and the agent's."),
                Field.optional(
                        "audit_dir", TEXT, "Where runs are recorded, from the working folder.")
                    .withDefault(".workflow-runs"),
                Field.optional(
                        "audit_retention", Type.integer(), "How many runs to keep; 0 keeps all.")
                    .withDefault("0"),
                Field.optional(
                        "max_concurrency",
                        Type.integer(),
                        "How many steps run at once; 0 sets no limit.")
                    .withDefault("0"),
                Field.optional("interactive", Type.BOOL, "Whether steps may ask questions.")
                    .withDefault("false"),
                Field.optional(
                    "agent_search_paths",
                    TEXTS,
                    "More folders of agent files, from the working folder."),
                Field.optional(
                    "provider", provider, "Your own model provider, in place of Copilot."),
                inert("streaming", Type.BOOL, "The flag --stream does this instead."),
                inert("log_level", TEXT, "The flag --verbose does this instead."),
                unbuilt(
                    Field.optional(
                        "shared_memory",
                        memory,
                        "A text that parallel steps share. goflow does not implement it.")))
            .as(GoflowRole.CONFIG);
    return documented ? config.with(truncate()) : config;
  }

  private static Field truncate() {
    return Field.optional(
        "truncate",
        Type.struct(
            "truncate",
            Field.optional(
                "strategy",
                Type.choice("chars", "lines", "tokens").opened(),
                "What the limit counts."),
            Field.optional("limit", Type.integer(), "How much to keep.")),
        "Shortens outputs that go into prompts. goflow does not implement it.");
  }

  private Type.Struct declareStep() {
    Type.Struct condition =
        Type.struct(
                "condition",
                Field.required(
                    "step", TEXT, "The step whose output is tested. This step must depend on it."),
                Field.optional("contains", OPERAND, "Run if the output holds this text."),
                Field.optional("not_contains", OPERAND, "Run unless the output holds this text."),
                Field.optional(
                    "equals", OPERAND, "Run if the output is this text, once both are trimmed."))
            .as(GoflowRole.CONDITION);
    Field notEquals = Field.optional("not_equals", OPERAND, "Run unless the output is this text.");
    return Type.struct(
            "step",
            Field.required(
                    "id",
                    TEXT.as(GoflowRole.STEP_ID),
                    "The step's name in depends_on, conditions and templates.")
                .mistakenAs("name"),
            Field.required("agent", TEXT, "The agent that answers the prompt."),
            Field.required(
                    "prompt",
                    TEXT.as(GoflowRole.PROMPT),
                    "The task. It may hold {{inputs.NAME}} and {{steps.ID.output}}.")
                .mistakenAs("instructions"),
            Field.optional(
                    "depends_on",
                    TEXTS,
                    "The steps to wait for. A template does not make a step wait.")
                .mistakenAs("needs", "depends", "dependencies", "after"),
            Field.optional(
                "condition",
                documented ? condition.with(notEquals) : condition,
                "Skips this step, but not those that depend on it."),
            Field.optional("model", TEXT, "The model to try first."),
            Field.optional(
                "timeout",
                TEXT.as(GoflowRole.TIMEOUT),
                "A limit for all attempts together, such as 90s or 1h30m."),
            Field.optional(
                    "retry_count", Type.integer(), "Extra attempts after the model times out.")
                .withDefault("0")
                .mistakenAs("retries", "retry"),
            Field.optional(
                "interactive",
                Type.BOOL,
                "Whether it may ask questions. Without it, config or --interactive decides."),
            Field.optional("extra_dirs", TEXTS, "More folders for the agent to use."),
            inert("skills", TEXTS, "Skill files. goflow never opens them."),
            inert(
                "on_error", TEXT, "A failure ends the run only if the step is alone in its level."))
        .as(GoflowRole.STEP);
  }

  private Field unbuilt(Field field) {
    return documented ? field : field.withStatus(Field.Status.INERT);
  }

  private static Field inert(String name, Type type, String help) {
    return Field.optional(name, type, help).withStatus(Field.Status.INERT);
  }
}
