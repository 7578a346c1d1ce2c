package dev.flowsight.typecheck.goflow.context;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.MockKey;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What goflow runs make of test cases and mocks. */
public final class GoflowCaseRules implements CaseRules {
  @Override
  public List<Field> mockKeys() {
    return MockKeys.OF_MODELS_AND_PEOPLE;
  }

  /**
   * An output that is no text is given as JSON. A person answers when the model calls the tool that
   * asks.
   */
  @Override
  public RunStep step(Analysis workflow, Symbol symbol) {
    return RunStep.of(
        symbol,
        mock ->
            List.of(
                MockKey.of(MockKeys.OUTPUT),
                MockKeys.calls(mock),
                MockKey.of(MockKeys.ANSWER),
                MockKey.of(MockKeys.TIMEOUT)));
  }

  /** Upstream fails only the step that lacks an input, though its docs promise a refusal. */
  @Override
  public boolean refusesInput(Finding error, Node input, Analysis workflow) {
    return error.is(Code.MISSING_KEY) ? workflow.asDocumented() : !(input instanceof Mapping);
  }

  /** The text of each step that the report lists, or of all if it lists none. */
  @Override
  public Map<String, Type> results(Analysis workflow) {
    Set<SymbolId> listed = new HashSet<>();
    for (Edge edge : workflow.model().edges()) {
      if (edge.to().kind() == SymbolId.Kind.OUTPUT) {
        listed.add(edge.from());
      }
    }
    List<Field> fields = new ArrayList<>();
    for (Symbol step : workflow.model().symbols(SymbolId.Kind.STEP, "")) {
      if (listed.isEmpty() || listed.contains(step.id())) {
        fields.add(
            Field.optional(step.id().name(), Type.text(), "The step's text.")
                .withOrigin(step.id()));
      }
    }
    return Map.of("output", Type.struct("the report", fields));
  }

  @Override
  public boolean hasCertainResults() {
    return true;
  }
}
