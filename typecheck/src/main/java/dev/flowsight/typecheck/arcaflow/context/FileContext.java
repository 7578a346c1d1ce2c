package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.check.ScopeCheck;
import dev.flowsight.typecheck.arcaflow.check.UntaggedKeysCheck;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.ScopeKeys;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What the checks of one file share. Units reach the rest of the file only through its tables. */
public final class FileContext {
  public static final Naming IDS =
      new Naming(
          "[$@a-zA-Z0-9_-]{1,255}", "hold only letters, digits, \"_\", \"-\", \"$\" and \"@\"");

  /** RE2 has no look-ahead, so "any word but true and false" is spelt out letter by letter. */
  public static final Naming IDENTIFIERS =
      new Naming(
          "[^\\W\\dtf]\\w*|t([^\\Wr]\\w*)?|tr([^\\Wu]\\w*)?|tru([^\\We]\\w*)?|true\\w+"
              + "|f([^\\Wa]\\w*)?|fa([^\\Wl]\\w*)?|fal([^\\Ws]\\w*)?|fals([^\\We]\\w*)?|false\\w+",
          "hold only letters, digits and \"_\", not start with a digit, and not be true or false");

  /**
   * The workflow's input.
   *
   * @param damaged whether broken YAML may hide some of its properties
   */
  public record Input(Type type, boolean damaged) {}

  public final Lowering lower;
  public final Node root;
  public final Tags tags;
  public final StoredPlugins plugins;
  public final SubWorkflows subWorkflows;

  private final Map<String, Entry> steps = new LinkedHashMap<>();
  private final TrackedLookup<String, Optional<StepSignature>> sources;
  private final Map<StepSignature, StepType> types = new IdentityHashMap<>();
  private final TrackedLookup<String, Input> input;

  public FileContext(Lowering lower) {
    this.lower = lower;
    // Aliases are refused, but what they would bring in is checked, so each costs one finding.
    this.root = lower.document().aliases().isEmpty() ? lower.root() : Merges.apply(lower.root());
    this.tags = new Tags(lower.asDocumented());
    this.plugins = new StoredPlugins(lower);
    this.subWorkflows = new SubWorkflows(lower);
    for (Entry step : root.entries("steps")) {
      steps.putIfAbsent(step.name(), step);
    }
    this.sources = lower.lookup("steps", Optional.empty(), this::readSource);
    this.input = lower.lookup("input", new Input(Type.UNKNOWN, true), key -> readInput());
  }

  /** Not for use inside a unit. */
  public Map<String, Entry> stepEntries() {
    return steps;
  }

  /** A step's type, which is built once however many expressions read it. */
  public StepType typeOf(StepSignature step) {
    return types.computeIfAbsent(step, StepSignature::type);
  }

  public Optional<StepSignature> step(String id) {
    return sources.get(id);
  }

  public Input input() {
    return input.get("");
  }

  public SymbolId stepId(String name) {
    return lower.id(SymbolId.Kind.STEP, "", name);
  }

  /** Says that a form of the published docs is not the engine's. With the flag on it is a hint. */
  public Finding docsOnly(Span span, String message) {
    return lower.asDocumented()
        ? Finding.hint(Code.AS_DOCUMENTED, span, message)
        : Finding.error(Code.DOCS_SPELLING, span, message);
  }

  private Optional<StepSignature> readSource(String id) {
    Entry entry = steps.get(id);
    if (entry == null) {
      return Optional.empty();
    }
    Node step = entry.value();
    if (ArcaflowStep.kindOf(step) == StepKind.FOREACH) {
      return Optional.of(subWorkflows.source(id, step.text("workflow").orElse("")));
    }
    Optional<PluginSchema> schema = plugins.schema(StoredPlugins.src(step));
    PluginSchema.PluginStep chosen =
        schema.isEmpty()
            ? null
            : schema.get().steps().get(schema.get().select(step.text("step")).orElse(""));
    return Optional.of(new StepSignature.Plugin(id, chosen));
  }

  private Input readInput() {
    Optional<Entry> entry = root.entry("input");
    if (entry.isEmpty()) {
      return new Input(Type.UNKNOWN, true);
    }
    Node scope = entry.get().value();
    return lower.unit(
        "input",
        entry.get(),
        "",
        () -> {
          new UntaggedKeysCheck(this).check(scope, ScopeKeys.SCOPE, entry.get().key().span());
          return new Input(new ScopeCheck(this, "").run(scope), isDamaged(scope));
        });
  }

  public static boolean isDamaged(Node node) {
    for (Entry entry : node.entries()) {
      if (entry.key().broken() || isDamaged(entry.value())) {
        return true;
      }
    }
    return node.broken() && !(node instanceof Scalar);
  }
}
