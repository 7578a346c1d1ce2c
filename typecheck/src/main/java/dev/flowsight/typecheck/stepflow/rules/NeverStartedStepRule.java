package dev.flowsight.typecheck.stepflow.rules;

import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.NEVER;

import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A step that some run reads, and that 0.13 then has not started, or has not waited for. */
final class NeverStartedStepRule {
  private final FileContext file;
  private final StartModel model;
  private final DecisionDiagram logic;
  private final Map<String, Finding> byStep = new LinkedHashMap<>();

  NeverStartedStepRule(FileContext file, StartModel model) {
    this.file = file;
    this.model = model;
    this.logic = model.logic();
  }

  Collection<Finding> findings() {
    for (StartModel.Reader reader : model.readers()) {
      for (StepSearch.Read read : reader.meant().reads()) {
        check(reader, read);
      }
      for (StepSearch search : reader.searches()) {
        for (StepSearch.Read read : search.reads()) {
          if (!read.inDefault()) {
            check(reader, read);
          }
        }
      }
    }
    return byStep.values();
  }

  private void check(StartModel.Reader reader, StepSearch.Read read) {
    String name = read.ref().name();
    StartModel.Reader target = model.step(name).orElse(null);
    if (target == null || byStep.containsKey(name)) {
      return;
    }
    int reached = logic.and(model.isStarted(reader), read.when());
    boolean unstarted = logic.unless(reached, model.isStarted(target)) != NEVER;
    StepflowStep step = reader.step();
    if (read.inDefault()) {
      if (unstarted
          || (step != null && logic.unless(reached, model.waitsFor(step.id(), name)) != NEVER)) {
        byStep.put(name, inDefault(read.ref(), unstarted));
      }
    } else if (unstarted) {
      byStep.put(name, inBranch(read.ref(), target));
    }
  }

  private static Finding inDefault(FlowReference ref, boolean unstarted) {
    return Finding.warning(
            Code.ENGINE_DEFECT,
            ref.nameSpan(),
            "StepFlow 0.13 "
                + (unstarted ? "never starts " : "does not wait for ")
                + Spelling.quote(ref.name())
                + ", because it does not look into a variable's default")
        .withHelp("write { $coalesce: [{ $variable: NAME, default: null }, DEFAULT] }");
  }

  private Finding inBranch(FlowReference ref, StartModel.Reader target) {
    boolean sometimes = model.isStarted(target) != NEVER;
    Finding finding =
        Finding.warning(
                Code.ENGINE_DEFECT,
                ref.nameSpan(),
                "StepFlow 0.13 never starts "
                    + Spelling.quote(ref.name())
                    + (sometimes
                        ? " for this branch, which another step's result chooses, and not every run needs it elsewhere"
                        : ", because only another step's result leads to it"))
            .withHelp("give it \"mustExecute: true\", or choose by the flow's input");
    Optional<Fix> fix = file.migration().mustExecute(Objects.requireNonNull(target.step()));
    return fix.isPresent() ? finding.withFix(fix.get()) : finding;
  }
}
