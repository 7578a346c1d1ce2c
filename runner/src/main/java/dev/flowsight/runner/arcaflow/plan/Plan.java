package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.ScopeDeclaration;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A workflow with the schemas of all its steps: what each run of it, or each item, starts from.
 *
 * @param neededInput in a mock run, the input as the workflow reads it and passes it on
 */
public record Plan(
    ArcaflowFile source,
    Type input,
    Type neededInput,
    List<Plan.Planned> steps,
    Map<String, Type> declaredOutputs) {
  /** A step with what it needs to run. */
  public sealed interface Planned {
    ArcaflowStep step();

    /** What it takes and gives, apart from a loop's results. */
    default StepType type() {
      return this instanceof Plugin plugin
          ? StepType.plugin(step().id(), plugin.schema())
          : StepType.foreach(step().id(), ((Loop) this).body().input(), Type.UNKNOWN);
    }
  }

  /**
   * A plugin step.
   *
   * @param name the id of the step within its plugin
   * @param known false if the schema is a guess, which only a mock run accepts
   * @param read in a mock run, what the workflow reads: a field for each output id
   */
  public record Plugin(
      ArcaflowStep step, String name, PluginSchema.PluginStep schema, boolean known, Type read)
      implements Planned {
    public String src() {
      return step.src();
    }

    public Optional<Type> output(String id) {
      return schema.outputs().stream()
          .filter(one -> one.name().equals(id))
          .map(Field::type)
          .findFirst();
    }
  }

  /** A foreach step. */
  public record Loop(ArcaflowStep step, Plan body) implements Planned {}

  /** {@code schemas} has each plugin by its source; only in a mock run may one be missing. */
  public static Plan of(ArcaflowFile source, Map<String, PluginSchema> schemas, boolean mocking) {
    return of(source, schemas, mocking, new HashMap<>());
  }

  private static Plan of(
      ArcaflowFile source,
      Map<String, PluginSchema> schemas,
      boolean mocking,
      Map<Path, Plan> made) {
    Plan earlier = made.get(source.file());
    if (earlier != null) {
      return earlier;
    }
    var steps = new ArrayList<Planned>();
    for (ArcaflowStep step : source.workflow().steps().values()) {
      ArcaflowFile body = source.loops().get(step.id());
      steps.add(
          body == null
              ? plugin(source, step, schemas)
              : new Loop(step, of(body, schemas, mocking, made)));
    }
    ScopeTypes.Namespaces namespaces = (namespace, id) -> borrow(steps, namespace, id);
    var outputs = new HashMap<String, Type>();
    for (String id : source.workflow().outputs().keySet()) {
      source
          .workflow()
          .outputScope(id)
          .ifPresent(scope -> outputs.put(id, ScopeTypes.read(scope, namespaces)));
    }
    Type input =
        ScopeTypes.read(
            source.workflow().inputScope().map(ScopeDeclaration::plain).orElse(Map.of()),
            (namespace, id) -> asObject(namespaces.find(namespace, id)));
    var declared = new Plan(source, input, input, steps, outputs);
    Plan plan = mocking ? MockShapes.fillIn(declared) : declared;
    made.put(source.file(), plan);
    return plan;
  }

  private static Plugin plugin(
      ArcaflowFile source, ArcaflowStep step, Map<String, PluginSchema> schemas) {
    Optional<String> written = step.pluginStep().map(Scalar::text);
    Optional<PluginSchema> schema = Optional.ofNullable(schemas.get(step.src()));
    if (schema.isEmpty()) {
      var unknown = new PluginSchema.PluginStep("", Type.UNKNOWN, List.of(), true, null);
      return new Plugin(step, written.orElse(step.id()), unknown, false, Type.UNKNOWN);
    }
    Map<String, PluginSchema.PluginStep> known = schema.get().steps();
    String name =
        schema
            .get()
            .select(written)
            .orElseThrow(
                () ->
                    Refusal.unknown("the plugin has no step", written.orElse(""), known.keySet())
                        .at(source.at(step)));
    return new Plugin(step, name, requireNonNull(known.get(name)), true, Type.UNKNOWN);
  }

  /** What is borrowed from a plugin without a schema is an object all the same. */
  private static Type asObject(Type borrowed) {
    return Types.isVague(borrowed) ? StepType.SOME_OBJECT : borrowed;
  }

  private static Type borrow(List<Planned> steps, String namespace, String objectId) {
    var lenders = new HashMap<String, StepType>();
    String id = StepType.stepOf(namespace);
    for (Planned planned : steps) {
      if (planned.step().id().equals(id)) {
        lenders.put(id, planned.type());
      }
    }
    return StepType.namespacesOf(lenders).find(namespace, objectId);
  }
}
