package dev.flowsight.typecheck.goflow.context;

import dev.flowsight.typecheck.goflow.syntax.InputDeclaration;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import java.util.HashMap;
import java.util.Map;

/** What a template may ask about the workflow's inputs. */
public final class InputLookup {
  private final TrackedLookup<String, State> states;

  private enum State {
    UNDECLARED,
    DECLARED,
    EMPTY_DEFAULT
  }

  InputLookup(Lowering lower, Workflow workflow) {
    Map<String, State> declared = new HashMap<>();
    for (InputDeclaration input : workflow.inputs()) {
      declared.put(input.name(), input.hasEmptyDefault() ? State.EMPTY_DEFAULT : State.DECLARED);
    }
    this.states =
        lower.lookup(
            "input", State.UNDECLARED, name -> declared.getOrDefault(name, State.UNDECLARED));
  }

  public boolean isDeclared(String name) {
    return states.get(name) != State.UNDECLARED;
  }

  public boolean hasEmptyDefault(String name) {
    return states.get(name) == State.EMPTY_DEFAULT;
  }
}
