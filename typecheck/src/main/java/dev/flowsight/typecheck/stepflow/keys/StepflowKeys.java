package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The keys of a flow and of its steps, for one grammar. */
public record StepflowKeys(
    Type.Struct flow,
    Type.Struct step,
    Type.Struct onError,
    TestSectionKeys tests,
    ExpressionKeys expressions) {
  public static final String LANGUAGE = "stepflow";
  private static final String SCHEMA_URL = "https://stepflow.org/schemas/v1/flow.json";

  private static final Type FREE = Type.map(Type.UNKNOWN);
  private static final Map<Integer, StepflowKeys> MADE = new ConcurrentHashMap<>();

  public static StepflowKeys of(Grammar grammar) {
    int slot = grammar.generation().ordinal() * 2 + (grammar.documented() ? 1 : 0);
    StepflowKeys keys = MADE.get(slot);
    if (keys == null) {
      Type.Struct onError = onError(grammar);
      Type.Struct step = step(grammar, onError);
      TestSectionKeys tests = TestSectionKeys.of(grammar);
      keys =
          new StepflowKeys(
              flow(grammar, step, tests), step, onError, tests, ExpressionKeys.of(grammar));
      MADE.put(slot, keys);
    }
    return keys;
  }

  private static Type.Struct flow(Grammar grammar, Type step, TestSectionKeys tests) {
    Generation generation = grammar.generation();
    List<Field> keys = new ArrayList<>();
    if (generation.atLeast(Generation.MID)) {
      Type.Choice url = Type.choice(SCHEMA_URL);
      keys.add(
          Field.optional(
                  "schema", grammar.isNew() ? url.opened() : url, "Marks the file as a flow.")
              .withRequired(!grammar.isNew()));
      keys.add(
          Field.optional(
              "metadata", FREE, "Free data for tools and components. It is not evaluated."));
    }
    keys.add(Field.optional("name", Type.text(), "The flow's name."));
    keys.add(Field.optional("description", Type.text(), "What the flow does."));
    keys.add(Field.optional("version", Type.text(), "The flow's own version, as free text."));
    if (grammar.isNew()) {
      keys.add(
          Field.optional(
              "schemas",
              CommonKeyTypes.SCHEMA,
              "One JSON Schema whose properties are input, output, variables and steps. Upstream does not enforce it."));
    } else if (generation == Generation.MID) {
      keys.add(
          Field.optional(
              "variables", CommonKeyTypes.SCHEMA, "The JSON Schema of the run's variables."));
    }
    addSchemas(keys, grammar, "flow");
    keys.add(
        Field.optional(
                "steps", Type.list(step), "The steps. Each may refer only to those above it.")
            .withRequired(!grammar.isNew()));
    keys.add(
        Field.optional("output", CommonKeyTypes.VALUE, "The flow's result.").mistakenAs("outputs"));
    keys.add(
        Field.optional("test", tests.test(), "Test cases, which `flowsight test` runs.")
            .mistakenAs("tests"));
    keys.add(
        Field.optional(
            "examples",
            Type.list(tests.example()),
            "Sample inputs, which `run --example NAME` runs."));
    if (grammar.documented()) {
      addDocumented(keys);
    }
    return Type.struct("flow", keys).as(StepflowRole.FLOW);
  }

  private static void addSchemas(List<Field> keys, Grammar grammar, String owner) {
    for (String side : List.of("input", "output")) {
      String help = "The JSON Schema of the " + owner + "'s " + side + ".";
      if (!grammar.isNew() || grammar.documented()) {
        keys.add(
            Field.optional(
                side + "Schema", CommonKeyTypes.SCHEMA, help + " Upstream does not enforce it."));
      }
      if (grammar.documented()) {
        keys.add(
            Field.optional(side + "_schema", CommonKeyTypes.SCHEMA, help)
                .conflictsWith(side + "Schema"));
      }
    }
  }

  private static void addDocumented(List<Field> keys) {
    Type imported =
        Type.struct(
            "import",
            Field.required("path", Type.text(), "The flow's file, from this file's folder."),
            Field.required("alias", Type.text(), "The name that $import uses."));
    Type limits =
        Type.struct(
            "limits",
            Field.optional(
                "max_execution_time", Type.text(), "How long a run may take, such as 1h."),
            Field.optional(
                "max_steps",
                CommonKeyTypes.COUNT,
                "How many steps a run may start, those of nested flows included."),
            Field.optional("max_blob_size", Type.text(), "The largest blob, such as 100Mi."),
            Field.optional("max_memory", Type.text(), "Not enforced.")
                .withStatus(Field.Status.INERT));
    keys.add(Field.optional("imports", Type.list(imported), "Other flows, for $import."));
    keys.add(
        Field.optional(
            "environments",
            Type.map(FREE),
            "Settings by name. --environment chooses the current one."));
    keys.add(Field.optional("limits", limits, "Bounds on a run."));
    for (String name :
        List.of(
            "version_info",
            "metadata",
            "documentation",
            "resources",
            "security",
            "validation",
            "performance")) {
      keys.add(Field.optional(name, FREE, "Describes the flow. It has no effect on a run."));
    }
    keys.add(
        Field.optional(
            "validation_rules", Type.list(FREE), "Describes the flow. It has no effect on a run."));
  }

  private static Type.Struct step(Grammar grammar, Type onError) {
    List<Field> keys = new ArrayList<>();
    keys.add(Field.required("id", Type.text(), "The name that references use.").mistakenAs("name"));
    keys.add(
        Field.required(
            "component",
            Type.text(),
            "What the step calls, such as /builtin/put_blob. The config's routes choose the plugin."));
    keys.add(
        Field.optional(
                "input",
                CommonKeyTypes.VALUE,
                "The component's input. The references in it are the step's dependencies.")
            .mistakenAs("inputs", "args", "with"));
    keys.add(Field.optional("onError", onError, "What happens when the component fails."));
    String skip = "Skips the step if true. Only false, 0 and \"\" are false; null is true.";
    if (!grammar.isNew() || grammar.documented()) {
      keys.add(Field.optional("skipIf", CommonKeyTypes.VALUE, skip));
    }
    addSchemas(keys, grammar, "step");
    if (grammar.generation().atLeast(Generation.MID)) {
      keys.add(
          Field.optional(
                  "mustExecute", Type.BOOL, "Runs the step even if the output does not need it.")
              .withDefault("false"));
      keys.add(
          Field.optional(
              "metadata", FREE, "Free data for tools and components. It is not evaluated."));
    }
    if (grammar.documented()) {
      keys.add(Field.optional("skip_if", CommonKeyTypes.VALUE, skip).conflictsWith("skipIf"));
      keys.add(
          Field.optional("skip", CommonKeyTypes.VALUE, skip).conflictsWith("skipIf", "skip_if"));
      keys.add(
          Field.optional("on_error", onError, "What happens when the component fails.")
              .conflictsWith("onError"));
      keys.add(Field.optional("description", Type.text(), "What the step does."));
    }
    return Type.struct("step", keys).as(StepflowRole.STEP);
  }

  private static Type.Struct onError(Grammar grammar) {
    Map<String, String> actions = new LinkedHashMap<>();
    actions.put("fail", "The step fails.");
    actions.put("useDefault", "The step succeeds with defaultValue.");
    actions.put(
        "retry",
        grammar.isNew() ? "Tries again, up to maxRetries times." : "Acts as fail before 0.9.");
    if (!grammar.isNew() || grammar.documented()) {
      actions.put("skip", "The step counts as skipped.");
    }
    List<Field> keys = new ArrayList<>();
    keys.add(Field.required("action", new Type.Choice(Type.text(), actions, false), "What to do."));
    keys.add(
        Field.optional("defaultValue", CommonKeyTypes.VALUE, "The step's result under useDefault.")
            .withDefault("null"));
    if (grammar.isNew()) {
      keys.add(
          Field.optional("maxRetries", CommonKeyTypes.COUNT, "How many more attempts retry makes.")
              .withDefault("3"));
    }
    if (grammar.documented()) {
      actions.put("terminate", "The step fails.");
      actions.put("continue", "The step succeeds with default_output.");
      actions.put("use_default", "The step succeeds with default_value.");
      keys.add(
          Field.optional(
              "default_output",
              CommonKeyTypes.VALUE,
              "The step's result under continue. It must fit the output schema."));
      keys.add(
          Field.optional(
              "default_value", CommonKeyTypes.VALUE, "The step's result under use_default."));
    }
    return Type.struct("onError", keys).as(StepflowRole.ON_ERROR);
  }
}
