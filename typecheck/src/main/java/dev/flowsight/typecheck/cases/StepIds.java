package dev.flowsight.typecheck.cases;

import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.Nesting;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Every id under which a run of a workflow knows a step. A nested step has three: its full id
 * ({@code each/2/ping}), its path ({@code each/ping}) and its own ({@code ping}).
 */
final class StepIds {
  /** Files that run each other many times would multiply without end. */
  private static final int MOST_NESTED = 5000;

  private static final Set<Code> HIDE_STEPS =
      Set.of(Code.YAML_SYNTAX, Code.MISSING_KEY, Code.UNKNOWN_KEY);

  private final Lowering lower;
  private final Dialect dialect;
  private final CaseRules rules;
  private final List<StepId> all = new ArrayList<>();

  /** How the ids start of steps that cannot be listed. */
  private final List<List<StepId.Part>> openFull = new ArrayList<>();

  private final List<List<StepId.Part>> openPaths = new ArrayList<>();

  private final Set<String> entered = new HashSet<>();
  private int nested;

  StepIds(Lowering lower, Dialect dialect, Analysis workflow) {
    this.lower = lower;
    this.dialect = dialect;
    this.rules = dialect.caseRules();
    if (!list(workflow, "", List.of(), List.of())) {
      open(List.of(), List.of());
    }
  }

  /** With {@code fullOnly}, only the ids that a run reports. */
  List<StepId> all(boolean fullOnly) {
    return fullOnly ? all.stream().filter(StepId::isFull).toList() : all;
  }

  /** Whether a step that cannot be listed may have this id. */
  boolean mayBeUnlisted(String id, boolean fullOnly) {
    if (fullOnly) {
      return startsWithAny(id, openFull) || rules.mayCreate(id);
    }
    return startsWithAny(id, openFull)
        || startsWithAny(id, openPaths)
        || (!openFull.isEmpty() && !id.contains("/"));
  }

  /** Whether the errors of a workflow may keep one of its names out of its model. */
  static boolean mayHideNames(Analysis workflow) {
    return workflow.errors().stream().anyMatch(error -> error.isAny(HIDE_STEPS));
  }

  private static boolean startsWithAny(String id, List<List<StepId.Part>> starts) {
    return starts.stream().anyMatch(start -> StepId.read(start, id).end() >= 0);
  }

  /** Gives whether these are all the steps of the scope. */
  private boolean list(
      Analysis file, String scope, List<StepId.Part> full, List<StepId.Part> path) {
    String key = file.file() + "\0" + scope;
    if (nested > MOST_NESTED || !entered.add(key)) {
      return false;
    }
    for (RunStep step : rules.steps(file, scope)) {
      List<StepId.Part> ownFull = StepId.then(StepId.then(full, step.symbol()), step.suffix());
      List<StepId.Part> ownPath = StepId.then(path, step.symbol());
      List<StepId.Part> own = StepId.then(StepId.then(List.of(), step.symbol()), step.suffix());
      if (!full.isEmpty()) {
        nested++;
        all.add(new StepId(own, step, false));
      }
      if (!step.suffix().isEmpty() && !step.isItem()) {
        List<StepId.Part> below = StepId.then(ownPath, "/");
        below.addAll(own);
        all.add(new StepId(below, step, false));
      } else if (!full.isEmpty() && !step.isItem()) {
        all.add(new StepId(ownPath, step, false));
      }
      all.add(new StepId(ownFull, step, true));
      listInside(
          file,
          step.nesting(),
          StepId.then(ownFull, step.nesting().joint()),
          StepId.then(ownPath, "/"));
    }
    entered.remove(key);
    return !mayHideNames(file);
  }

  private void listInside(
      Analysis outer, Nesting nesting, List<StepId.Part> full, List<StepId.Part> path) {
    boolean whole = !nesting.open();
    for (Nesting.Body body : nesting.bodies()) {
      Analysis file =
          body.file().equals(outer.file())
              ? outer
              : lower.files().workflow(body.file(), dialect.name())
                      instanceof Included.Loaded loaded
                  ? loaded.analysis()
                  : null;
      whole &= file != null && list(file, body.scope(), full, path);
    }
    if (!whole) {
      open(full, path);
    }
  }

  private void open(List<StepId.Part> full, List<StepId.Part> path) {
    openFull.add(full);
    openPaths.add(path);
  }
}
