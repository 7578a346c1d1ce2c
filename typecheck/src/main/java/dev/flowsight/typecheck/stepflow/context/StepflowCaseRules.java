package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.Nesting;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What StepFlow runs make of test cases and mocks. */
public final class StepflowCaseRules implements CaseRules {
  @Override
  public RunStep step(Analysis workflow, Symbol symbol) {
    RunStep step = CaseRules.super.step(workflow, symbol);
    // A config may route a built-in under any prefix.
    String component = symbol.detail();
    if (component.endsWith(Builtin.EVAL.path())) {
      return step.running(flowsOf(workflow.model(), symbol, "/"));
    } else if (component.endsWith(Builtin.MAP.path())
        || component.endsWith(Builtin.ITERATE.path())) {
      return step.running(flowsOf(workflow.model(), symbol, "/#/"));
    }
    // A computed component may turn out to be any of the three.
    return component.isEmpty() ? step.running(new Nesting("/", List.of(), true)) : step;
  }

  /** The flows that a step holds, or that the steps hold which it reads; else any of the file's. */
  private static Nesting flowsOf(Model model, Symbol step, String joint) {
    List<Nesting.Body> bodies = heldBy(model, step);
    boolean open = false;
    if (bodies.isEmpty()) {
      Set<SymbolId> read = new LinkedHashSet<>();
      for (Edge edge : model.edges()) {
        if (edge.to().equals(step.id()) && edge.from().kind() == SymbolId.Kind.STEP) {
          read.add(edge.from());
        }
      }
      for (SymbolId source : read) {
        model
            .symbol(source)
            .filter(StepflowCaseRules::stores)
            .ifPresent(holder -> bodies.addAll(heldBy(model, holder)));
      }
      open = bodies.isEmpty();
    }
    for (Symbol holder : open ? model.symbols() : List.<Symbol>of()) {
      if (stores(holder)) {
        bodies.addAll(heldBy(model, holder));
      }
    }
    return new Nesting(joint, bodies, open);
  }

  private static boolean stores(Symbol step) {
    return step.id().kind() == SymbolId.Kind.STEP
        && step.detail().endsWith(Builtin.PUT_BLOB.path());
  }

  private static List<Nesting.Body> heldBy(Model model, Symbol step) {
    String first = step.id().inner();
    Set<String> scopes = new LinkedHashSet<>();
    for (Symbol symbol : model.symbols()) {
      String scope = symbol.id().scope();
      // A step's further flows are numbered.
      if (symbol.id().kind() == SymbolId.Kind.STEP
          && (scope.equals(first)
              || (scope.startsWith(first + "/#") && scope.indexOf('/', first.length() + 1) < 0))) {
        scopes.add(scope);
      }
    }
    List<Nesting.Body> bodies = new ArrayList<>(Nesting.ofFile("", step).bodies());
    scopes.forEach(scope -> bodies.add(new Nesting.Body(step.id().file(), scope)));
    return bodies;
  }

  /** A worker may have flows run, whose steps stand under {@code call-N}. */
  @Override
  public boolean mayCreate(String id) {
    return id.startsWith("call-") || id.contains("/call-");
  }

  /** Only the published docs enforce the input schema. */
  @Override
  public boolean refusesInput(Finding error, Node input, Analysis workflow) {
    return workflow.asDocumented();
  }

  @Override
  public boolean readsConfig() {
    return true;
  }
}
