package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.Misfit;
import dev.flowsight.typecheck.cases.keys.MockKey;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.keys.Nesting;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.SubmittedResultCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What zenflow runs make of test cases and mocks. Inner steps have upstream's ids. */
public final class ZenflowCaseRules implements CaseRules {
  private static final String ITEM = "[#]";

  @Override
  public List<Field> mockKeys() {
    return MockKeys.OF_MODELS_AND_PEOPLE;
  }

  @Override
  public List<RunStep> steps(Analysis analysis, String scope) {
    Workflow workflow = Workflow.of(analysis.file(), analysis.document().root());
    Map<String, AgentSection> agents = workflow.agents();
    List<RunStep> steps = new ArrayList<>();
    for (ZenflowStep step : listed(workflow, scope)) {
      Symbol symbol =
          analysis
              .model()
              .symbol(new SymbolId(analysis.file(), SymbolId.Kind.STEP, scope, step.id()))
              .orElse(null);
      if (symbol != null) {
        add(steps, step, symbol, name -> keysOf(analysis, agents.get(name)));
      }
    }
    return steps;
  }

  private static List<ZenflowStep> listed(Workflow workflow, String scope) {
    return scope.equals(StepScopes.TOP)
        ? workflow.steps()
        : workflow.steps().stream()
            .filter(step -> step.id().equals(scope))
            .findFirst()
            .map(ZenflowStep::innerSteps)
            .orElse(List.of());
  }

  private static void add(
      List<RunStep> steps,
      ZenflowStep step,
      Symbol symbol,
      Function<String, Function<Node, List<MockKey>>> agents) {
    if (!step.include().isEmpty()) {
      steps.add(RunStep.of(symbol, null).running(Nesting.ofFile(".", symbol)));
      return;
    } else if (!step.tool().isEmpty()) {
      steps.add(RunStep.of(symbol, mock -> List.of(MockKey.of(MockKeys.OUTPUT))));
      return;
    }
    RunStep own = RunStep.of(symbol, agents.apply(step.agent()));
    if (!step.innerSteps().isEmpty()) {
      var body = new Nesting.Body(symbol.id().file(), symbol.id().inner());
      own =
          RunStep.of(symbol, null)
              .running(new Nesting(step.isForEach() ? ITEM + "." : ".#.", List.of(body), false));
    }
    steps.add(own);
    String judge = step.loop().map(LoopSection::untilAgent).orElse("");
    if (step.isForEach()) {
      steps.add(own.item(ITEM));
    } else if (!judge.isEmpty()) {
      steps.add(RunStep.of(symbol, agents.apply(judge)).part(".judge"));
    }
  }

  private static Function<Node, List<MockKey>> keysOf(
      Analysis workflow, @Nullable AgentSection agent) {
    Map<String, ?> schema = agent == null ? null : agent.resultSchema().orElse(null);
    if (agent == null || schema == null) {
      return mock -> List.of(MockKey.of(MockKeys.OUTPUT), MockKeys.calls(mock));
    }
    Type result =
        workflow
            .model()
            .symbol(new SymbolId(workflow.file(), SymbolId.Kind.AGENT, "", agent.name()))
            .map(Symbol::type)
            .orElse(Type.UNKNOWN);
    return mock ->
        MockKeys.structured(
            mock,
            result,
            value ->
                PlainValues.of(value) instanceof Map<?, ?> given
                        && SubmittedResultCheck.hasRightTypes(given, schema)
                    ? Misfit.TOLERATED
                    : Misfit.FAILS_STEP);
  }

  /** Any value will do as the context, since it is taken as text. */
  @Override
  public boolean refusesInput(Finding error, Node input, Analysis workflow) {
    return !(input instanceof Mapping) || error.is(Code.UNKNOWN_KEY);
  }

  @Override
  public Map<String, Type> results(Analysis workflow) {
    return Map.of("output", Type.text());
  }

  @Override
  public boolean hasCertainResults() {
    return true;
  }

  @Override
  public int arguments() {
    return 1;
  }
}
