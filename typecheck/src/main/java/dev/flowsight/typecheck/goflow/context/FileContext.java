package dev.flowsight.typecheck.goflow.context;

import dev.flowsight.typecheck.goflow.keys.GoflowDecoding;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;

/**
 * What all checks of one file share. A step's check is cached, so it must leave {@code workflow}
 * alone, and learn of the rest of the file only from the three lookups.
 */
public record FileContext(
    Lowering lower,
    Workflow workflow,
    GoflowKeys keys,
    Decoding decoding,
    InputLookup inputs,
    AgentLookup agents,
    LevelOrder order) {

  public static FileContext of(Lowering lower) {
    Workflow workflow = Workflow.of(lower.root());
    return new FileContext(
        lower,
        workflow,
        GoflowKeys.of(lower.asDocumented()),
        new GoflowDecoding(lower.document()),
        new InputLookup(lower, workflow),
        new AgentLookup(lower, workflow),
        new LevelOrder(lower, workflow.steps()));
  }

  public SymbolId stepId(String name) {
    return lower.id(SymbolId.Kind.STEP, "", name);
  }

  public SymbolId inputId(String name) {
    return lower.id(SymbolId.Kind.INPUT, "", name);
  }

  public SymbolId agentId(String name) {
    return lower.id(SymbolId.Kind.AGENT, "", name);
  }
}
