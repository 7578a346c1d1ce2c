package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.expressions.RuntimeValues;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds a step with {@code enabled} without which no output can be built, and a wait for a step
 * without it to be disabled. It reads the whole file.
 */
public final class DisabledDependencyRule {
  private static final int MOST_STEPS = 64;

  private final Workflow workflow;
  private final Lowering lower;
  private final RuntimeValues values;

  public DisabledDependencyRule(FileContext context) {
    this.workflow = context.workflow();
    this.lower = context.lower();
    this.values = new RuntimeValues(context);
  }

  public void check() {
    if (lower.text().contains(".disabled")) {
      workflow.outputs().values().forEach(this::checkNeverDisabled);
      workflow
          .steps()
          .values()
          .forEach(step -> step.values().values().forEach(this::checkNeverDisabled));
    }
    List<ArcaflowStep> conditional = new ArrayList<>();
    for (ArcaflowStep step : workflow.steps().values()) {
      if (conditional.size() < MOST_STEPS
          && (step.entry(StageInput.ENABLED).isPresent()
              || (lower.asDocumented() && step.startIf().isPresent()))) {
        conditional.add(step);
      }
    }
    if (conditional.isEmpty()) {
      return;
    }
    List<TaggedValue> outputs = new ArrayList<>(workflow.outputs().values());
    var allEnabled = new DisabledStepScenario(workflow, "");
    outputs.removeIf(output -> !allEnabled.isPossible(output));
    for (ArcaflowStep step : outputs.isEmpty() ? List.<ArcaflowStep>of() : conditional) {
      TaggedValue enabled = step.values().get(StageInput.ENABLED);
      Optional<Boolean> always = enabled == null ? Optional.of(true) : constant(enabled);
      var scenario = new DisabledStepScenario(workflow, step.id());
      if (!always.orElse(false) && outputs.stream().noneMatch(scenario::isPossible)) {
        report(scenario, outputs.get(0), always.isPresent(), Objects.requireNonNull(enabled));
      }
    }
  }

  private void checkNeverDisabled(TaggedValue value) {
    for (RequiredResult need : RequiredResult.in(value)) {
      ArcaflowStep step = workflow.steps().get(need.result().step());
      if (need.result().stage().equals("disabled")
          && step != null
          && !WorkflowMappings.isDamaged(step.node())
          && step.entry(StageInput.ENABLED).isEmpty()
          && step.startIf().isEmpty()) {
        lower.add(
            Finding.warning(
                Code.DISABLED_DEPENDENCY,
                need.span(),
                "the step "
                    + Spelling.quote(step.id())
                    + " has no \"enabled\", so this result never comes"));
      }
    }
  }

  /**
   * A plain true disables the step too, but has a finding of its own, as has a value of no sense.
   */
  private Optional<Boolean> constant(TaggedValue enabled) {
    if (values.literal(enabled).isPresent()) {
      return Optional.of(false);
    } else if (enabled instanceof TaggedValue.Expr expr) {
      return expr.parsed().root() instanceof Expression.Literal literal
          ? Optional.of(!Boolean.FALSE.equals(literal.value()))
          : Optional.empty();
    }
    return enabled instanceof TaggedValue.Text text
        ? Optional.of(Scalars.bool(text.node().text()).orElse(true))
        : Optional.empty();
  }

  private void report(
      DisabledStepScenario scenario, TaggedValue output, boolean always, TaggedValue enabled) {
    String disabled = scenario.disabled();
    Span span = StructureCheck.head(output.node());
    String through = "";
    for (RequiredResult need : RequiredResult.in(output)) {
      if (!scenario.isPossible(need.result())) {
        span = need.span();
        through =
            need.result().step().equals(disabled)
                ? ""
                : ", which " + Spelling.quote(need.result().step()) + " waits for,";
        break;
      }
    }
    String message =
        "the step "
            + Spelling.quote(disabled)
            + through
            + (always ? " is disabled, so" : " may be disabled, and then")
            + " no output can be built";
    lower.add(
        Finding.of(
                always ? Severity.ERROR : Severity.WARNING, Code.DISABLED_DEPENDENCY, span, message)
            .withLabel(enabled.node().span(), "decided here")
            .withHelp(
                "use !ordisabled or !wait-optional, or add an output that needs $.steps."
                    + disabled
                    + ".disabled.output"));
  }
}
