package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.fixes.StepOrderFix;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.InputReads;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of one flow can ask about the rest of it. For the outer flow every question goes
 * through a table, so that a step is checked again only when an answer changes.
 */
public final class FlowScope {
  /** Where a step stands, seen from the one that names it. */
  public enum Position {
    ABOVE,
    BELOW,
    ELSEWHERE
  }

  public record Seen(Position position, ResultType result) {}

  /** One step's question about another. {@code asker} is the name of its unit. */
  public record StepQuery(String asker, String id) {
    // Written out because the generated methods cost a cold start tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof StepQuery that && asker.equals(that.asker) && id.equals(that.id);
    }

    @Override
    public int hashCode() {
      return asker.hashCode() * 31 + id.hashCode();
    }
  }

  /** The answers that only the walk over the flow can give. */
  public interface Walk {
    Seen step(StepQuery query);

    /** Checks a flow that is written inside a step; {@code name} is the scope of its symbols. */
    ResultType.Signature nestedFlow(Node flow, String name, FlowCall call);
  }

  /** What a reference can read besides a step. */
  private enum Root {
    INPUT,
    VARIABLES,
    ENVIRONMENTS
  }

  private static final int MOST_REORDERINGS = 20;

  private final FileContext file;
  private final String name;
  private final Workflow flow;
  private final FlowDeclarations declarations;
  private final FlowCall call;
  private final Set<Node> unconditionalReads;
  private final Walk walk;
  private final Function<StepQuery, Seen> steps;
  private final Function<Root, Type> types;
  private final Function<Root, Type> outerTypes;
  private final Function<String, FlowSchema.Plain> resultSchemas;
  private final Function<String, Optional<Analysis>> imports;
  private final Function<String, Optional<Found>> variableDefaults;
  private final Function<String, String> text;
  private final List<Optional<Fix>> reordering = new ArrayList<>();
  private int reorderingsOffered;

  public FlowScope(
      FileContext file,
      Workflow flow,
      @Nullable FlowScope outer,
      String name,
      FlowDeclarations declarations,
      FlowCall call,
      Walk walk) {
    this.file = file;
    this.name = name;
    this.flow = flow;
    this.declarations = declarations;
    this.call = call;
    this.walk = walk;
    unconditionalReads = Types.isVague(call.input()) ? Set.of() : InputReads.unconditional(flow);
    variableDefaults = lookup("variable defaults", Optional.empty(), flow::variableDefault);
    steps = lookup("steps", new Seen(Position.ELSEWHERE, ResultType.UNKNOWN), walk::step);
    types = lookup("types", Type.UNKNOWN, this::typeOf);
    resultSchemas = lookup("result schemas", FlowSchema.Plain.NONE, declarations::resultSchema);
    imports =
        outer != null ? outer.imports : lookup("imports", Optional.empty(), declarations::imported);
    text = outer != null ? outer.text : lookup("text", "", key -> file.lower().text());
    outerTypes = outer != null ? outer.outerTypes : types;
  }

  private <K, V> Function<K, V> lookup(String table, V fallback, Function<K, V> compute) {
    return isOuter() ? file.lower().lookup(table, fallback, compute)::get : compute;
  }

  private Type typeOf(Root root) {
    return root == Root.INPUT
        ? declarations.input()
        : root == Root.VARIABLES ? declarations.variables() : environmentsType();
  }

  /** One field for each environment, and {@code current} for any of them. */
  private Type environmentsType() {
    List<Field> fields = new ArrayList<>();
    List<Type> all = new ArrayList<>();
    for (Entry entry : flow.environments()) {
      all.add(PlainValues.typeOf(SerdeYaml.of(entry.value())));
      fields.add(Field.required(entry.name(), all.get(all.size() - 1), ""));
    }
    if (!all.isEmpty()) {
      fields.add(Field.required("current", Type.union(all), "The one that --environment chooses."));
    }
    return Type.struct("", fields);
  }

  public FileContext file() {
    return file;
  }

  public Lowering lower() {
    return file.lower();
  }

  public Grammar grammar() {
    return file.grammar();
  }

  /** The scope of the flow's symbols; empty for the outer flow. */
  public String name() {
    return name;
  }

  public Workflow flow() {
    return flow;
  }

  /** Not tracked: a unit that reads them must have them in its context. */
  public FlowDeclarations declarations() {
    return declarations;
  }

  public boolean isOuter() {
    return name.isEmpty();
  }

  public SymbolId id(SymbolId.Kind kind, String symbol) {
    return file.lower().id(kind, name, symbol);
  }

  public Seen step(String asker, String id) {
    return steps.apply(new StepQuery(asker, id));
  }

  public ResultType.Signature checkNestedFlow(Node nested, String scope, FlowCall how) {
    return walk.nestedFlow(nested, scope, how);
  }

  /** Its input is unknown if the flow has a schema for it. */
  public FlowCall call() {
    return call;
  }

  public boolean isInputInferred() {
    return !Types.isVague(call.input());
  }

  /** Whether every run evaluates this reference to an inferred input. */
  public boolean isUnconditional(FlowReference ref) {
    return unconditionalReads.contains(ref.node());
  }

  public Type input() {
    return isInputInferred() ? call.input() : types.apply(Root.INPUT);
  }

  /** What the variable is when a run does not give it, before an inline default is tried. */
  public Optional<Found> variableDefault(String variable) {
    return variableDefaults.apply(variable);
  }

  public Type variables() {
    return types.apply(Root.VARIABLES);
  }

  public Type environments() {
    return outerTypes.apply(Root.ENVIRONMENTS);
  }

  public FlowSchema.Plain resultSchema(String step) {
    return resultSchemas.apply(step);
  }

  public Optional<Analysis> imported(String alias) {
    return imports.apply(alias);
  }

  /** For a step whose fix reads the rest of the file: it is checked again after any edit. */
  public void dependOnWholeFile() {
    Objects.requireNonNull(text.apply(""));
  }

  public Optional<Fix> reordering() {
    dependOnWholeFile();
    // One fix cures them all, and it is as long as the file.
    if (++reorderingsOffered > MOST_REORDERINGS) {
      return Optional.empty();
    }
    if (reordering.isEmpty()) {
      reordering.add(StepOrderFix.sorted(file.edits(), flow));
    }
    return reordering.get(0);
  }
}
