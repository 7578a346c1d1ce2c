package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A step that nothing refers to. */
public final class UnreferencedStepRule {
  private UnreferencedStepRule() {}

  /** {@code used} are the ids that references name. Gives the steps that are not among them. */
  public static List<StepflowStep> check(FileContext file, Workflow flow, Set<String> used) {
    Set<String> meant = null;
    List<StepflowStep> unused = new ArrayList<>();
    for (StepflowStep step : flow.steps()) {
      Scalar id = step.writtenId().orElse(null);
      if (id == null || id.text().isBlank() || used.contains(id.text()) || step.mustExecute()) {
        continue;
      }
      unused.add(step);
      meant = meant == null ? meantToBeRead(flow) : meant;
      if (!meant.contains(id.text()) && step.component().isPresent()) {
        report(file, step, id);
      }
    }
    return unused;
  }

  private static void report(FileContext file, StepflowStep step, Scalar id) {
    boolean lazy = file.grammar().generation().atLeast(Generation.MID);
    Finding finding =
        Finding.warning(
            Code.UNUSED_STEP,
            id.textSpan(),
            "nothing refers to "
                + Spelling.quote(id.text())
                + (lazy ? ", so it never runs" : ", so its result is lost"));
    file.add(
        finding.withMark(Finding.Mark.UNUSED),
        lazy ? file.migration().mustExecute(step) : Optional.empty());
  }

  /** The steps that would be read, but for a misspelt key that has a finding of its own. */
  private static Set<String> meantToBeRead(Workflow flow) {
    Set<String> names = new HashSet<>();
    for (Entry entry : flow.node().entries()) {
      if (!entry.name().equals("output")
          && Spelling.closest(entry.name(), List.of("output")).isPresent()) {
        names.addAll(flow.grammar().stepsIn(entry.value()));
      }
    }
    MistakenExpressionRule.namedByNearMisses(flow.node(), names);
    return names;
  }
}
