package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a language's runs make of test cases and mocks. The defaults suit a flat list of steps. */
public interface CaseRules {
  /** The keys that the language adds to a mock. */
  default List<Field> mockKeys() {
    return List.of();
  }

  /** The steps of one scope of a workflow, which may have errors. */
  default List<RunStep> steps(Analysis workflow, String scope) {
    List<RunStep> steps = new ArrayList<>();
    for (Symbol symbol : workflow.model().symbols(SymbolId.Kind.STEP, scope)) {
      steps.add(step(workflow, symbol));
    }
    return steps;
  }

  /** One of those, for a language in which a symbol tells all. */
  default RunStep step(Analysis workflow, Symbol symbol) {
    return RunStep.of(
        symbol, mock -> List.of(MockKey.result(MockKeys.OUTPUT, symbol.type(), Misfit.TOLERATED)));
  }

  /** Whether a real run may have a step of this full id that no file declares. */
  default boolean mayCreate(String id) {
    return false;
  }

  default ResultDecoding mockDecoding() {
    return new ResultDecoding();
  }

  /** Whether a run refuses an input in which the language's check of inputs found this error. */
  default boolean refusesInput(Finding error, Node input, Analysis workflow) {
    return true;
  }

  /** Whether a run says which of the workflow's outputs it ended with. */
  default boolean hasOutputIds() {
    return false;
  }

  /** The type of a run's output, by the id of each. */
  default Map<String, Type> results(Analysis workflow) {
    return workflow.model().outputs();
  }

  /** Whether every run's output has that type throughout, whatever the mocks give. */
  default boolean hasCertainResults() {
    return false;
  }

  /** Whether a run reads the file that {@code --config} names. */
  default boolean readsConfig() {
    return false;
  }

  /** How many words a run takes after the file. */
  default int arguments() {
    return 0;
  }
}
