package dev.flowsight.typecheck.arcaflow.keys;

import static dev.flowsight.typecheck.types.Field.optional;
import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The keys of a workflow and of its steps. */
public final class ArcaflowKeys {
  public static final String LANGUAGE = "arcaflow";
  public static final String VERSION = "v0.2.0";

  private static final Type STEP = Type.struct("step").withRest(Type.UNKNOWN).as(ArcaflowRole.STEP);

  private static final Type OUTPUT =
      Type.struct("output").withRest(Type.UNKNOWN).as(ArcaflowRole.OUTPUT);

  private static final Field OUTPUTS =
      required(
          "outputs",
          new Type.MapOf(ScopeKeys.ID, OUTPUT, 1L, null),
          "The possible results by id. The first whose expressions can all be evaluated ends the run.");
  private static final Type OUTPUT_SCHEMA =
      Type.struct(
          "output schema",
          required("schema", ScopeKeys.SCOPE, "The output's type."),
          optional("error", Type.BOOL, "Whether this output means that the run failed.")
              .withDefault("false"),
          ScopeKeys.display());
  public static final Type.Struct ROOT =
      Type.struct(
          "workflow",
          required(
              "version",
              Type.choice(VERSION).opened(),
              "The version of the language: " + VERSION + "."),
          required(
              "input",
              ScopeKeys.SCOPE,
              "The type of the workflow's input, which expressions read as $.input."),
          required(
              "steps",
              new Type.MapOf(ScopeKeys.ID, STEP, 1L, null),
              "The steps by id. Each starts as soon as what it reads is there."),
          OUTPUTS,
          optional("output", OUTPUT, "The older way to write outputs: {success: ...}.")
              .withStatus(Field.Status.DEPRECATED)
              .conflictsWith("outputs", "outputSchema"),
          optional(
              "outputSchema",
              new Type.MapOf(ScopeKeys.ID, OUTPUT_SCHEMA, 1L, null),
              "The type of each output. Without it, types are inferred."));

  private static final Field KIND =
      optional(
              "kind",
              Type.choice("plugin", "foreach"),
              "Whether it runs a plugin, or a sub-workflow for each item.")
          .withDefault("plugin");
  private static final Field ENABLED =
      optional(
          "enabled",
          Type.BOOL,
          "A bool expression; when it is false the step gives disabled.output and does not run.");
  private static final Field WAIT_FOR =
      optional(
              "wait_for",
              Type.ANY,
              "The step starts once the expressions in here have values. The values are not used.")
          .mistakenAs("depends_on", "dependsOn", "needs", "after");
  public static final Field START_IF =
      optional(
          "start_if",
          Type.ANY,
          "States to wait for, or conditions. Only the signalling proposal has this key.");
  private static final Type.Struct PLUGIN_SOURCE =
      Type.struct(
          "plugin",
          required(
              "deployment_type",
              Type.choice("image", "python"),
              "Whether src is a container image or a Python module."),
          required("src", new Type.Text(1L, null, null), "The image, or MODULE@git+https://URL.")
              .mistakenAs("image"));
  public static final Type.Struct PLUGIN =
      Type.struct(
          "plugin step",
          required("plugin", PLUGIN_SOURCE, "The plugin to run."),
          required("input", Type.UNKNOWN, "The plugin's input; write {} for none."),
          optional(
              "step",
              Type.text(),
              "Which of the plugin's steps to run; required when it has several."),
          WAIT_FOR,
          ENABLED,
          optional(
              "stop_if",
              Type.ANY,
              "Cancels the step once this has a value other than false. The plugin must handle the cancel signal."),
          optional(
                  "closure_wait_timeout",
                  new Type.Int(0L, null, null),
                  "Milliseconds from the cancel signal until the plugin is killed.")
              .withDefault("5000"),
          optional(
              "deploy", Type.UNKNOWN, "A deployer for this step, in place of the config file's."),
          KIND);
  public static final Type.Struct FOREACH =
      Type.struct(
          "foreach step",
          KIND.withRequired(true).withDefault(null),
          required(
              "workflow",
              new Type.Text(1L, null, null),
              "The sub-workflow's file, from the folder of the top workflow."),
          required(
              "items",
              Type.list(Type.UNKNOWN),
              "One input of the sub-workflow for each run of it."),
          optional("parallelism", new Type.Int(1L, null, null), "How many items run at once.")
              .withDefault("1"),
          WAIT_FOR,
          ENABLED);

  private ArcaflowKeys() {}

  /** The root's keys for a file that has the older {@code output}. */
  public static Type.Struct withSingleOutput() {
    return ROOT.with(OUTPUTS.withRequired(false));
  }

  /** Every key, for the reference pages. */
  public static Type reference() {
    return withSteps(
        PLUGIN.with(
            field(PLUGIN, "deploy")
                .withType(
                    Type.union(List.of(DeployerKeys.of("image"), DeployerKeys.of("python"))))));
  }

  /** The root's keys, with those of both kinds of step in place of {@link #STEP}. */
  public static Type withSteps(Type plugin) {
    Map<String, Type> kinds = new LinkedHashMap<>();
    kinds.put("plugin", plugin);
    kinds.put("foreach", FOREACH);
    Type step = new Type.OneOf("kind", Type.text(), true, kinds);
    return ROOT.with(field(ROOT, "steps").withType(Type.map(step)));
  }

  public static Field field(Type.Struct keys, String name) {
    return Objects.requireNonNull(keys.fields().get(name));
  }
}
