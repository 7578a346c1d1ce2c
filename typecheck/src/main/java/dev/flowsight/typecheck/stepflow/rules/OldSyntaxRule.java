package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.util.List;
import java.util.Optional;

/** A flow that is written with {@code $from}, the syntax of releases before 0.9. */
public final class OldSyntaxRule {
  private OldSyntaxRule() {}

  /** {@code ranUnasked} are the steps that ran only because every step did. */
  public static void check(FileContext file, Workflow flow, List<StepflowStep> ranUnasked) {
    Node holder =
        flow.output()
            .filter(output -> !file.grammar().references(output.value()).isEmpty())
            .or(flow::stepList)
            .map(Entry::value)
            .orElse(flow.node());
    List<FlowReference> references = file.grammar().references(holder);
    if (references.isEmpty()) {
      return;
    }
    Span span = references.get(0).opener().nameSpan();
    boolean overdue = file.components().hasCurrentConfig();
    Optional<Fix> fix =
        file.migration().flow(flow, ranUnasked, overdue && !file.grammar().documented());
    Finding finding =
        overdue
            ? Finding.warning(
                Code.OLD_SYNTAX,
                span,
                "the config of this flow is for 0.12 or later, which does not read \"$from\"")
            : Finding.hint(Code.OLD_SYNTAX, span, "\"$from\" is the syntax of releases before 0.9");
    file.add(
        finding.withHelp(
            fix.isPresent()
                ? "\"flowsight check --migrate\" rewrites the flow"
                : "skipping and defaults must be rewritten by hand, with $if and $coalesce"),
        fix);
  }
}
