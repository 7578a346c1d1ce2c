package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowCall;
import dev.flowsight.typecheck.stepflow.context.FlowDeclarations;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.keys.StepflowKeys;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.IgnoredFlowKeyRule;
import dev.flowsight.typecheck.stepflow.rules.IgnoredSchemaKeyRule;
import dev.flowsight.typecheck.stepflow.rules.OldSyntaxRule;
import dev.flowsight.typecheck.stepflow.rules.StepStartRules;
import dev.flowsight.typecheck.stepflow.rules.UnquotedTextRule;
import dev.flowsight.typecheck.stepflow.rules.UnreferencedStepRule;
import dev.flowsight.typecheck.stepflow.syntax.BranchingSteps;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.InputReads;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one flow: the file's own, or one that is written inside a step. */
public final class WorkflowCheck implements FlowScope.Walk {
  /** Steps that refer downwards are typed on demand, and a long chain of them must not overflow. */
  private static final int DEEPEST = 60;

  private final FileContext file;
  private final Lowering lower;
  private final Workflow flow;
  private final List<StepflowStep> steps;
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> byUnit = new HashMap<>();
  private final List<String> units = new ArrayList<>();
  private final ResultType[] results;
  private final Set<String> used = new HashSet<>();
  private final FlowScope scope;
  private @Nullable BranchingSteps branching;
  private int depth;

  private record Checked(ResultType result, Set<String> names) {}

  private WorkflowCheck(
      FileContext file, Node node, @Nullable FlowScope outer, String name, FlowCall call) {
    this.file = file;
    this.lower = file.lower();
    this.flow = new Workflow(node, file.grammar());
    this.steps = flow.steps();
    this.results = new ResultType[steps.size()];
    for (StepflowStep step : steps) {
      String id = step.id();
      String unit =
          byId.putIfAbsent(id, units.size()) == null ? "step " + id : "item " + units.size();
      byUnit.put(unit, units.size());
      units.add(unit);
    }
    FlowDeclarations declarations = new FlowDeclarationCheck(file, name).check(flow);
    this.scope =
        new FlowScope(
            file,
            flow,
            outer,
            name,
            declarations,
            Types.isVague(declarations.input()) ? call : call.withoutInput(),
            this);
  }

  public static void checkFile(Lowering lower) {
    FileContext file = FileContext.of(lower, FirstConfigError.of(lower.root()));
    WorkflowCheck check = new WorkflowCheck(file, lower.root(), null, "", FlowCall.OUTER);
    lower.export(file.grammar());
    lower.inputType(check.scope.declarations().givenInput());
    lower.outputType("output", check.check().output());
    for (Node later : lower.document().later()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              StructureCheck.head(later),
              "a flow's file holds one YAML document"));
    }
  }

  @Override
  public ResultType.Signature nestedFlow(Node nested, String name, FlowCall call) {
    return new WorkflowCheck(file, nested, scope, name, call).check();
  }

  @Override
  public FlowScope.Seen step(FlowScope.StepQuery query) {
    int asker = byUnit.getOrDefault(query.asker(), steps.size());
    int target = byId.getOrDefault(query.id(), asker);
    if (target == asker) {
      return new FlowScope.Seen(FlowScope.Position.ELSEWHERE, ResultType.UNKNOWN);
    }
    return target < asker
        ? new FlowScope.Seen(FlowScope.Position.ABOVE, forReaders(target))
        : new FlowScope.Seen(
            FlowScope.Position.BELOW,
            file.grammar().documented() ? result(target) : ResultType.UNKNOWN);
  }

  /** A flow that tests a step may well read the rest of its result only after a success. */
  private ResultType forReaders(int index) {
    ResultType result = result(index);
    if (result.fallback() == null) {
      return result;
    }
    if (branching == null) {
      branching = BranchingSteps.of(flow);
    }
    return branching.tested().contains(steps.get(index).id()) ? result.withFallback(null) : result;
  }

  private ResultType result(int index) {
    if (results[index] == null && depth < DEEPEST) {
      results[index] = ResultType.UNKNOWN;
      depth++;
      StepflowStep step = steps.get(index);
      String unit = units.get(index);
      Checked checked =
          lower.unit(
              unit,
              step.node(),
              file.grammar(),
              () -> new Checked(new StepCheck(scope, step, unit).check(), step.namedSteps()));
      depth--;
      results[index] = checked.result();
      used.addAll(checked.names());
    }
    return Objects.requireNonNullElse(results[index], ResultType.UNKNOWN);
  }

  private ResultType.Signature check() {
    StepflowKeys keys = file.keys();
    IgnoredFlowKeyRule ignored = new IgnoredFlowKeyRule(scope, flow.node());
    new StructureCheck(
            lower,
            ignored.decoding(),
            (value, expected, owner) ->
                IgnoredSchemaKeyRule.check(scope, value)
                    || expected.is(StepflowRole.STEP)
                    || expected.is(StepflowRole.TEST)
                    || expected.is(StepflowRole.EXAMPLE)
                    || FlowSchemaCheck.handles(scope, value, expected, owner))
        .checkRoot(flow.node(), keys.flow());
    ignored.hintDocumented(keys.flow(), file.upstreamKeys().flow());
    FlowSchemaCheck.checkFlow(scope);
    Entry stepList = flow.stepList().orElse(null);
    Node list = stepList == null ? null : stepList.value();
    if (list instanceof Mapping || (list instanceof Scalar text && !text.isNull())) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope.name(), StructureCheck.head(list)));
    }
    for (int i = 0; i < steps.size(); i++) {
      result(i);
    }
    Entry output = flow.output().orElse(null);
    ResultType result = ResultType.of(Type.NULL, true);
    if (output != null) {
      FlowSchema.Plain schema =
          flow.outputSchema().map(FlowSchema::plain).orElse(FlowSchema.Plain.NONE);
      Checked checked =
          lower.unit(
              OutputCheck.UNIT,
              output,
              List.of(file.grammar(), schema),
              () ->
                  new Checked(
                      OutputCheck.check(scope, output, schema),
                      file.grammar().stepsIn(output.value())));
      used.addAll(checked.names());
      result = checked.result();
    }
    new TestSectionCheck(scope).check();
    reviewSteps();
    return new ResultType.Signature(
        scope.declarations().givenInput(),
        ResultType.bounded(result.type()),
        result.certain(),
        scope.isOuter() || scope.isInputInferred() ? List.of() : inputReads());
  }

  private List<ResultType.InputRead> inputReads() {
    List<ResultType.InputRead> reads = new ArrayList<>();
    Set<Node> unconditional = InputReads.unconditional(flow);
    for (FlowReference ref : InputReads.all(flow)) {
      reads.add(
          new ResultType.InputRead(
              ref.path().toString(),
              JsonPathLookup.keysOf(ref.moves()),
              unconditional.contains(ref.node())));
    }
    return reads;
  }

  private void reviewSteps() {
    Grammar grammar = file.grammar();
    Entry list = flow.stepList().orElse(null);
    if (scope.isOuter()
        && list != null
        && list.value() instanceof Sequence
        && steps.isEmpty()
        && !grammar.generation().atLeast(Generation.MID)) {
      lower.add(Finding.warning(Code.INVALID_VALUE, list.nameSpan(), "the flow has no steps"));
    }
    if (scope.isOuter() && grammar.isNew()) {
      UnquotedTextRule.check(file, flow);
    }
    // A misspelt or half-typed reference is the likely reason why a step seems unused.
    if (!lower.document().errors().isEmpty() || !byId.keySet().containsAll(used)) {
      return;
    }
    if (grammar.isNew()
        && (lower.text().contains("$if")
            || lower.text().contains("$coalesce")
            || lower.text().contains("$variable"))) {
      StepStartRules.check(file, flow);
    }
    List<StepflowStep> unused = UnreferencedStepRule.check(file, flow, used);
    if (scope.isOuter() && !grammar.isNew() && grammar.generation() != Generation.EARLY) {
      OldSyntaxRule.check(file, flow, grammar.generation() == Generation.OLD ? unused : List.of());
    }
  }
}
