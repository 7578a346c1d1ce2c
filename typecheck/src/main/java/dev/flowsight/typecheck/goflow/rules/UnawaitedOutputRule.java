package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.edits.ListEdits;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step reads an output that it does not wait for. Only {@code depends_on} makes it wait. */
public final class UnawaitedOutputRule {
  private final Lowering lower;
  private final LevelOrder order;
  private final GoflowStep step;

  public UnawaitedOutputRule(FileContext file, GoflowStep step) {
    this.lower = file.lower();
    this.order = file.order();
    this.step = step;
  }

  /** A template is filled with whatever has ended, so it may work by luck. */
  public void checkTemplate(String source, Span span) {
    String name = Spelling.quote(source);
    switch (order.relation(source, step.id())) {
      case ITSELF ->
          lower.add(
              Finding.error(
                  Code.DEPENDENCY_CYCLE,
                  span,
                  "this step reads its own output, which does not exist yet"));
      case DESCENDANT, LATER ->
          report(
              Severity.ERROR,
              source,
              span,
              name + " runs after this step, so its output does not exist yet");
      case BESIDE ->
          report(
              Severity.WARNING,
              source,
              span,
              name
                  + " runs at the same time as this step, which nearly always fails for want of its output");
      case EARLIER ->
          report(
              Severity.WARNING,
              source,
              span,
              "this step does not depend on " + name + ", which only happens to run first");
      default -> {}
    }
  }

  /** goflow refuses a condition on any step but an ancestor. */
  public void checkCondition(String source, Span span) {
    switch (order.relation(source, step.id())) {
      case MISSING, UNCLEAR, ANCESTOR -> {}
      case ITSELF ->
          lower.add(
              Finding.error(Code.DEPENDENCY_CYCLE, span, "a condition cannot test its own step"));
      default ->
          report(
              Severity.ERROR,
              source,
              span,
              "a condition can test only a step that this one depends on, and "
                  + Spelling.quote(source)
                  + " is not one");
    }
  }

  private void report(Severity severity, String source, Span span, String message) {
    List<String> misspelt = step.misspeltDependsOn();
    // The misspelt key has the finding, and this would only repeat it.
    if (severity == Severity.WARNING && misspelt != null && misspelt.contains(source)) {
      return;
    }
    Finding finding = Finding.of(severity, Code.MISSING_DEPENDENCY, span, message);
    if (order.isCircular(source, step.id())) {
      lower.add(
          finding.withHelp(
              Spelling.quote(source)
                  + " needs this step too, so one of the two must do without the other"));
      return;
    }
    // The cure for a misspelt key is to correct it, not to add a second list.
    Fix fix = misspelt == null ? addingDependency(source) : null;
    lower.add(
        fix != null ? finding.withFix(fix) : finding.withHelp("only depends_on makes a step wait"));
  }

  private @Nullable Fix addingDependency(String source) {
    Edit edit =
        ListEdits.append(lower.text(), step.node(), GoflowStep.DEPENDS_ON, source).orElse(null);
    if (edit == null) {
      return null;
    }
    boolean certain =
        !ListEdits.isSwallowed(lower.text(), step.node(), GoflowStep.DEPENDS_ON, source);
    return new Fix("Add " + Spelling.quote(source) + " to depends_on", List.of(edit), certain);
  }
}
