package dev.flowsight.typecheck.stepflow.rules;

import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.NEVER;

import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A step that 0.13 starts although its branch is not chosen. */
final class NeedlessStepRule {
  private static final Set<Builtin> WITHOUT_EFFECT =
      Set.of(
          Builtin.NOOP,
          Builtin.PUT_BLOB,
          Builtin.GET_BLOB,
          Builtin.CREATE_MESSAGES,
          Builtin.LOAD_FILE);

  private final FileContext file;
  private final StartModel model;
  private final DecisionDiagram logic;

  NeedlessStepRule(FileContext file, StartModel model) {
    this.file = file;
    this.model = model;
    this.logic = model.logic();
  }

  Collection<Finding> findings() {
    Map<String, Finding> byStep = new LinkedHashMap<>();
    for (StartModel.Reader reader : model.readers()) {
      int runs = logic.and(model.isStarted(reader), model.isWanted(reader));
      for (StepSearch.Read read : reader.first().reads()) {
        String name = read.ref().name();
        int needless = read.inDefault() ? NEVER : needless(name, logic.and(runs, read.when()));
        if (needless != NEVER && !byStep.containsKey(name)) {
          byStep.put(
              name,
              Finding.of(
                      hasEffect(name, needless) ? Severity.WARNING : Severity.HINT,
                      Code.ENGINE_DEFECT,
                      read.ref().nameSpan(),
                      "StepFlow 0.13 runs "
                          + Spelling.quote(name)
                          + " even when this branch is not chosen")
                  .withHelp(
                      "it reads a condition as false until its step has ended, if that step is also named earlier in"
                          + " the same value; choose by the flow's input, or let the component decide"));
        }
      }
    }
    return byStep.values();
  }

  /** Those of the runs in which the flow does not ask for the step. */
  private int needless(String id, int runs) {
    StartModel.Reader step = model.step(id).orElse(null);
    return step == null ? NEVER : logic.unless(runs, model.isWanted(step));
  }

  /** Whether the step, or one that is started only for its sake, does more than give a value. */
  private boolean hasEffect(String id, int runs) {
    Deque<String> pending = new ArrayDeque<>(List.of(id));
    Set<String> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      StartModel.Reader reader = model.step(pending.pop()).orElseThrow();
      String path = Objects.requireNonNull(reader.step()).componentPath().orElse("");
      Builtin builtin = file.components().at(path).builtin();
      if (builtin == null || !WITHOUT_EFFECT.contains(builtin)) {
        return true;
      }
      for (Map.Entry<String, Integer> need : reader.first().found().entrySet()) {
        if (needless(need.getKey(), logic.and(runs, need.getValue())) != NEVER
            && seen.add(need.getKey())) {
          pending.push(need.getKey());
        }
      }
    }
    return false;
  }
}
