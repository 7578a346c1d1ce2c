package dev.flowsight.typecheck.zenflow.keys;

import static dev.flowsight.typecheck.types.Field.optional;
import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys of a zenflow workflow, each with its type and help. */
public final class ZenflowKeys {
  public static final String LANGUAGE = "zenflow";

  private static final Type CEL = Type.text().as(ZenflowRole.CEL);
  private static final Type DURATION = Type.text().as(ZenflowRole.DURATION);
  private static final Type PATHS = Type.list(Type.text()).as(ZenflowRole.PATHS);
  private static final Type SCHEMA = Type.map(Type.UNKNOWN);
  public static final Type FOR_EACH =
      Type.union(List.of(new Type.ListOf(Type.UNKNOWN, 1L, null), CEL)).as(ZenflowRole.FOR_EACH);

  private static final Type TEXT = Type.text();
  private static final Type TEXTS = Type.list(TEXT);
  private static final Type COUNT = new Type.Int(0L, null, null);

  public static final Type.Struct AGENT =
      Type.struct(
              "agent",
              required(
                  "description", TEXT, "What the agent is for. It is never sent to the model."),
              optional("prompt", TEXT, "The system prompt, or \"@path\" to read it from a file.")
                  .mistakenAs("systemPrompt", "system_prompt", "system", "instructions"),
              optional("model", TEXT, "A label for events: zenflow runs every step on --model."),
              optional("tools", TEXTS, "The tools that it may call. Absent or empty means all."),
              optional("disallowedTools", TEXTS, "Tools to take away from those in \"tools\"."),
              optional("maxTurns", COUNT, "The most model calls in one conversation.")
                  .withDefault("50"),
              optional("temperature", new Type.Real(0.0, 2.0, null), "The sampling temperature."),
              optional(
                  "topP", new Type.Real(0.0, 1.0, null), "The share of likely words to sample."),
              optional(
                      "resultSchema",
                      SCHEMA,
                      "The JSON Schema of the step's result, which the model gives to submit_result.")
                  .mistakenAs("outputSchema", "output_schema", "schema"))
          .as(ZenflowRole.AGENT);

  public static final Type.Struct INNER_STEP =
      Type.struct(
              "step",
              required("id", TEXT, "The step's name, unique in its own list.").mistakenAs("name"),
              optional(
                  "agent", TEXT, "A key of \"agents\". Without it: no system prompt, all tools."),
              optional("instructions", TEXT, "The task, or \"@path\" to read it from a file.")
                  .mistakenAs("prompt", "task"),
              optional(
                      "dependsOn",
                      TEXTS,
                      "Steps of the same list to wait for. Their output is added to the prompt.")
                  .mistakenAs("needs", "depends", "dependencies"),
              optional(
                  "contextFiles", PATHS, "Files in the workflow's folder to add to the prompt."),
              optional("model", TEXT, "A label for events: zenflow runs every step on --model."),
              optional(
                  "timeout", DURATION, "The time for all attempts; for a loop, for each round."),
              optional("retries", COUNT, "Further attempts of the whole step.")
                  .withDefault("0")
                  .mistakenAs("retry", "retry_count"),
              optional("maxRetries", COUNT, "Further attempts of one failed model request."),
              optional(
                      "condition",
                      CEL,
                      "CEL: the step is skipped if this is false, or reads a key that is missing.")
                  .mistakenAs("if", "when"),
              optional("include", TEXT, "A workflow to run: a key of \"includes\", or a path.")
                  .conflictsWith(
                      "agent", "instructions", "loop", "condition", "contextFiles", "model"),
              optional("tool", TEXT, "A tool to call with no model. Needs a zenflow after v0.1.5.")
                  .withRules(
                      new Field.Rules(
                          List.of("toolInput"),
                          List.of(),
                          List.of("agent", "instructions", "loop", "include"),
                          null)),
              optional(
                  "toolInput",
                  Type.map(Type.UNKNOWN),
                  "The tool's arguments. After a leading $, a string is CEL; $$ is a plain $."))
          .as(ZenflowRole.INNER_STEP);

  private static final Type INNER_STEPS = new Type.ListOf(INNER_STEP, 1L, null);

  public static final Type.Struct LOOP =
      Type.struct(
          "loop",
          optional("forEach", FOR_EACH, "A list, or CEL that reads one from a dependency's result.")
              .conflictsWith("maxIterations", "until", "untilAgent"),
          optional("maxConcurrency", COUNT, "Items to run at once; 0 is all, up to 100.")
              .withDefault("0"),
          optional("maxIterations", new Type.Int(1L, null, null), "The most rounds to run.")
              .withRules(new Field.Rules(List.of(), List.of("forEach"), List.of(), null)),
          optional("until", CEL, "CEL: stop when this is true. If it never is, the step fails."),
          optional("untilAgent", TEXT, "A judge: stop when its result has done: true."),
          optional("delay", DURATION, "The pause between rounds."),
          optional(
                  "outputMode",
                  choice(
                      "last", "The last round's text.",
                      "cumulative", "The text of every round, under headings."),
                  "What the step's content is.")
              .withDefault("last"),
          optional("steps", INNER_STEPS, "The body. Without it, the step itself is repeated."));

  public static final Type.Struct STEP =
      INNER_STEP
          .with(optional("loop", LOOP, "Repeats the step, or runs it for each item."))
          .as(ZenflowRole.STEP);

  public static final Type.Struct OPTIONS =
      Type.struct(
          "options",
          optional("maxConcurrency", COUNT, "Steps to run at once. It wins over the flag.")
              .withDefault("5"),
          optional(
                  "onStepFailure",
                  choice(
                      "cascade", "Cancel the steps that depend on it.",
                      "skip-dependents", "Skip the steps that depend on it.",
                      "abort", "Stop the whole run."),
                  "What to do when a step fails.")
              .withDefault("cascade"),
          optional(
                  "scheduler",
                  choice(
                      "dependency-first", "In list order.",
                      "round-robin", "One step of each agent in turn.",
                      "least-busy", "First the agents with the fewest running steps."),
                  "The order of steps that become ready together.")
              .withDefault("dependency-first"),
          optional("timeout", DURATION, "The time for the whole run."),
          optional("stepTimeout", DURATION, "The time for each step that sets none."),
          optional("maxRetries", COUNT, "Further attempts of one failed model request.")
              .withDefault("2"),
          optional("isolation", TEXT, "For programs that embed zenflow; its command ignores it.")
              .withStatus(Field.Status.INERT));

  public static final Type.Struct WORKFLOW =
      Type.struct(
              "workflow",
              required("name", TEXT, "The workflow's name."),
              optional("description", TEXT, "What the workflow does, in at most 2000 bytes."),
              optional("version", Type.integer(), "The version of the language.").withDefault("1"),
              optional("agents", Type.map(AGENT), "Roles that steps can take, by name."),
              optional("includes", Type.map(TEXT), "Paths of other workflows, by name."),
              required("steps", new Type.ListOf(STEP, 1L, 100L), "The steps, in any order."),
              optional("options", OPTIONS, "Settings for the whole run."))
          .as(ZenflowRole.WORKFLOW);

  /** A workflow declares no inputs; a run takes one text. */
  public static final Type INPUT =
      Type.struct("input", optional("context", TEXT, "Text for the coordinator and the steps."));

  private ZenflowKeys() {}

  private static Type choice(String... wordsAndHelp) {
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < wordsAndHelp.length; i += 2) {
      options.put(wordsAndHelp[i], wordsAndHelp[i + 1]);
    }
    return new Type.Choice(Type.text(), options, false);
  }
}
