package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a workflow step takes and gives.
 *
 * @param input the scope of a plugin's {@code input}, or of one item of a foreach
 * @param data the type of {@code $.steps.ID}: a field for each stage, and in it one for each output
 */
public record StepType(String id, StepKind kind, Type input, Type.Struct data) {
  /** An object of which nothing more is known. */
  public static final Type.Struct SOME_OBJECT =
      Type.struct("").withRest(Type.UNKNOWN).as(ArcaflowRole.UNKNOWN_OBJECT);

  private static final Field CLOSE_REQUESTED =
      Field.required("close_requested", Type.BOOL, "Whether the end of the workflow stopped it.");
  private static final Field RESOLVED =
      output(
          "resolved",
          "It is decided whether the step is enabled.",
          "EnabledOutput",
          Field.required("enabled", Type.BOOL, "Whether the step is enabled."));
  private static final Field DISABLED =
      output(
          "output",
          "The step is disabled.",
          "DisabledMessageOutput",
          Field.required("message", Type.text(), "Says which step is disabled."));
  private static final Field STARTED = output("started", "The plugin has begun.", "StartedOutput");
  private static final Field DEPLOY_FAILED =
      output(
          "error",
          "The plugin could not be deployed.",
          "DeployError",
          Field.required("error", Type.text(), "The deployer's message."));
  private static final Field CRASHED =
      output(
          "error",
          "The plugin ended without an output.",
          "Crashed",
          Field.required("output", Type.text(), "The engine's message."));
  private static final Field PLUGIN_CLOSED =
      output(
          "result",
          "The step was stopped before it ran.",
          "ClosedInfo",
          Field.required("cancelled", Type.BOOL, "Whether stop_if stopped it."),
          CLOSE_REQUESTED);
  private static final Field LOOP_CLOSED =
      output("result", "The step was stopped before it ran.", "ClosedInfo", CLOSE_REQUESTED);

  public static StepType plugin(String id, PluginSchema.PluginStep step) {
    return plugin(id, step.input(), step.outputs(), null);
  }

  /** A plugin whose schema is not at hand. It may have any output; most have these two. */
  public static StepType unknownPlugin(String id) {
    List<Field> usual =
        List.of(
            Field.optional("success", SOME_OBJECT, "The plugin's result, by convention."),
            Field.optional("error", SOME_OBJECT, "The plugin's failure, by convention."));
    return plugin(id, Type.UNKNOWN, usual, SOME_OBJECT);
  }

  /** A loop over a sub-workflow with this input scope and this {@code success} output. */
  public static StepType foreach(String id, Type input, Type success) {
    Field done =
        output(
            "success",
            "Every item has finished.",
            "data",
            Field.required("data", Type.list(success), "The results, in the order of the items."));
    Field failed =
        output(
            "error",
            "An item has failed.",
            "error",
            Field.required("data", byIndex(success), "The results of the good items, by index."),
            Field.required(
                "errors", byIndex(Type.text()), "Why each other item failed, by index."));
    return new StepType(
        id,
        StepKind.FOREACH,
        input,
        Type.struct(
            id,
            stage(id, "outputs", done),
            stage(id, "failed", failed),
            stage(id, "enabling", RESOLVED),
            stage(id, "disabled", DISABLED),
            stage(id, "closed", LOOP_CLOSED)));
  }

  /** Answers a namespaced ref from the steps of a workflow. */
  public static ScopeTypes.Namespaces namespacesOf(Map<String, StepType> steps) {
    return (namespace, objectId) -> {
      StepType step = steps.get(stepOf(namespace));
      Type found =
          step == null ? null : step.namespaces().getOrDefault(namespace, Map.of()).get(objectId);
      return found == null ? Type.UNKNOWN : found;
    };
  }

  /** The step that a namespace names; empty if it has not that form. */
  public static String stepOf(String namespace) {
    String prefix = "$.steps.";
    int end = namespace.indexOf('.', prefix.length());
    return namespace.startsWith(prefix)
        ? namespace.substring(prefix.length(), end < 0 ? namespace.length() : end)
        : "";
  }

  /** The objects of each namespace. One whose schema is not at hand has none. */
  public Map<String, Map<String, Type>> namespaces() {
    Map<String, Map<String, Type>> all = new LinkedHashMap<>();
    String prefix = "$.steps." + id + ".";
    add(
        all,
        prefix + (kind == StepKind.PLUGIN ? "starting.inputs.input" : "execute.inputs.items"),
        input);
    for (Field stage : data.fields().values()) {
      for (Field output : Types.fields(stage.type()).values()) {
        add(all, prefix + stage.name() + ".outputs." + output.name(), output.type());
      }
    }
    return all;
  }

  private static void add(Map<String, Map<String, Type>> all, String namespace, Type scope) {
    all.put(namespace, ScopeTypes.objects(scope));
    for (Field field : Types.fields(scope).values()) {
      if (ScopeTypes.isBorrowed(field.type())) {
        all.put(
            namespace + "." + field.name(),
            Types.resolve(field.type()) instanceof Type.Struct object
                ? Map.of(object.id(), object)
                : Map.of());
      }
    }
  }

  private static StepType plugin(String id, Type input, List<Field> outputs, @Nullable Type more) {
    Type.Struct results =
        Type.struct("steps." + id + ".outputs", outputs).withIdEnforced(true).withRest(more);
    return new StepType(
        id,
        StepKind.PLUGIN,
        input,
        Type.struct(
            id,
            Field.required("outputs", results, "The plugin has finished with one of its outputs."),
            stage(id, "starting", STARTED),
            stage(id, "enabling", RESOLVED),
            stage(id, "disabled", DISABLED),
            stage(id, "deploy_failed", DEPLOY_FAILED),
            stage(id, "crashed", CRASHED),
            stage(id, "closed", PLUGIN_CLOSED)));
  }

  private static Field stage(String step, String name, Field output) {
    Type type = Type.struct("steps." + step + "." + name, output).withIdEnforced(true);
    return Field.required(name, type, output.help());
  }

  private static Field output(String name, String help, String id, Field... fields) {
    return Field.optional(
        name, ScopeTypes.scopeOf(Type.struct(id, fields).withIdEnforced(true)), help);
  }

  private static Type byIndex(Type values) {
    return new Type.MapOf(Type.integer(), values, null, null);
  }
}
