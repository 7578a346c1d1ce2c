package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** What the checks of one file share. Units reach the rest of the file only through its lookups. */
public final class FileContext {

  /**
   * The workflow's input.
   *
   * @param damaged whether broken YAML may hide some of its properties
   */
  public record Input(Type type, boolean damaged) {
    public static final Input UNKNOWN = new Input(Type.UNKNOWN, true);
  }

  private final Lowering lower;
  private final Workflow workflow;
  private final Tags tags;
  private final StoredPlugins plugins;
  private final SubWorkflows subWorkflows;
  private final TrackedLookup<String, Optional<StepSignature>> signatures;
  private final Map<StepSignature, StepType> types = new IdentityHashMap<>();
  private final TrackedLookup<String, Input> input;
  private final TrackedLookup<String, Boolean> loopedOver;
  private final TrackedLookup<String, Set<List<String>>> prerequisites;

  /** {@code checkInput} runs when the input's type is first asked for. */
  public FileContext(
      Lowering lower, Predicate<String> mayAssume, Function<FileContext, Input> checkInput) {
    this.lower = lower;
    // Aliases are refused, but what they would bring in is checked, so each costs one finding.
    Node root = lower.document().aliases().isEmpty() ? lower.root() : Merges.apply(lower.root());
    this.workflow = new Workflow(root, lower.asDocumented());
    this.tags = new Tags(lower.asDocumented());
    this.plugins = new StoredPlugins(lower, mayAssume);
    this.subWorkflows = new SubWorkflows(lower);
    this.signatures = lower.lookup("steps", Optional.empty(), this::readSignature);
    this.input = lower.lookup("input", Input.UNKNOWN, key -> checkInput.apply(this));
    this.prerequisites = lower.lookup("prerequisites", Set.of(), this::readPrerequisites);
    this.loopedOver = lower.lookup("looped over", false, key -> subWorkflows.isLoopedOver());
  }

  public Lowering lower() {
    return lower;
  }

  /** The whole file, so not for use inside a unit. */
  public Workflow workflow() {
    return workflow;
  }

  public Tags tags() {
    return tags;
  }

  public StoredPlugins plugins() {
    return plugins;
  }

  public SubWorkflows subWorkflows() {
    return subWorkflows;
  }

  /** A step's type, which is built once however many expressions read it. */
  public StepType typeOf(StepSignature step) {
    return types.computeIfAbsent(step, StepSignature::type);
  }

  public Optional<StepSignature> step(String id) {
    return signatures.get(id);
  }

  public Input input() {
    return input.get("");
  }

  /**
   * Whether a workflow nearby loops over this one. It reads many files, so ask only for a fault.
   */
  public boolean isSubWorkflow() {
    return loopedOver.get("");
  }

  /** The results without which a step does not start. */
  Set<List<String>> prerequisites(String id) {
    return prerequisites.get(id);
  }

  public SymbolId stepId(String name) {
    return lower.id(SymbolId.Kind.STEP, "", name);
  }

  private Optional<StepSignature> readSignature(String id) {
    ArcaflowStep step = workflow.steps().get(id);
    if (step == null) {
      return Optional.empty();
    } else if (step.kind() == StepKind.FOREACH) {
      return Optional.of(subWorkflows.signature(step));
    }
    Optional<PluginSchema> schema = plugins.schema(step);
    PluginSchema.PluginStep chosen =
        schema.isEmpty()
            ? null
            : schema
                .get()
                .steps()
                .get(schema.get().select(step.pluginStep().map(Scalar::text)).orElse(""));
    return Optional.of(new StepSignature.Plugin(id, chosen));
  }

  private Set<List<String>> readPrerequisites(String id) {
    ArcaflowStep step = workflow.steps().get(id);
    return step == null ? Set.of() : AssuredResults.requiredBy(step.valuesBeforeStart());
  }
}
