package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds a step with {@code enabled} without which no output can be built. It reads the whole file.
 */
public final class DisabledDependencyRule {
  private static final int MOST_GATES = 64;
  private static final int LONGEST_CHAIN = 200;

  private final FileContext context;
  private final Lowering lower;
  private final Map<String, ArcaflowStep> steps = new HashMap<>();
  private final Map<String, Boolean> known = new HashMap<>();
  private String disabled = "";
  private int depth;

  public DisabledDependencyRule(FileContext context) {
    this.context = context;
    this.lower = context.lower;
  }

  public void check() {
    List<String> gates = new ArrayList<>();
    for (Entry step : context.stepEntries().values()) {
      if (gates.size() < MOST_GATES
          && (step.value().has("enabled")
              || (lower.asDocumented() && step.value().has("start_if")))) {
        gates.add(step.name());
      }
    }
    if (gates.isEmpty()) {
      return;
    }
    List<TaggedValue> outputs = new ArrayList<>();
    for (Entry output : Workflow.outputEntries(context.root).values()) {
      outputs.add(context.tags.read(output.value()));
    }
    outputs.removeIf(output -> !isPossible(output));
    for (String gate : outputs.isEmpty() ? List.<String>of() : gates) {
      TaggedValue enabled = step(gate).values().get("enabled");
      Optional<Boolean> always = enabled == null ? Optional.of(true) : constant(enabled);
      disabled = gate;
      known.clear();
      if (!always.orElse(false) && outputs.stream().noneMatch(this::isPossible)) {
        report(outputs.get(0), always.isPresent(), Objects.requireNonNull(enabled));
      }
    }
  }

  /**
   * A plain true disables the step too, but has a finding of its own, as has a value of no sense.
   */
  private static Optional<Boolean> constant(TaggedValue enabled) {
    if (enabled instanceof TaggedValue.Expr expr) {
      return expr.parsed().root() instanceof Expression.Literal literal
          ? Optional.of(!Boolean.FALSE.equals(literal.value()))
          : Optional.empty();
    }
    return enabled instanceof TaggedValue.Text text
        ? Optional.of(Scalars.bool(text.node().text()).orElse(true))
        : Optional.empty();
  }

  private void report(TaggedValue output, boolean always, TaggedValue enabled) {
    Span span = StructureCheck.head(output.node());
    String through = "";
    for (ImpossibleWaitRule.Need need : ImpossibleWaitRule.required(output)) {
      if (!isPossible(need.result())) {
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

  private boolean isPossible(TaggedValue value) {
    if (value instanceof TaggedValue.Expr expr) {
      return expr.need() != TaggedValue.Need.REQUIRED
          || expr.dependencies().stream().allMatch(this::isPossible);
    }
    return value instanceof TaggedValue.OneOf
        ? value.children().stream().anyMatch(this::isPossible)
        : value.children().stream().allMatch(this::isPossible);
  }

  /** In a run in which nothing goes wrong. Whatever is in doubt counts as possible. */
  private boolean isPossible(ResultDependency result) {
    if (!context.stepEntries().containsKey(result.step())) {
      return true;
    }
    ArcaflowStep step = step(result.step());
    return switch (result.stage()) {
      case "crashed", "deploy_failed", "failed" -> false;
      case "enabling" -> isFed(step, "enabled");
      case "disabled" -> step.values().containsKey("enabled") && isFed(step, "enabled");
      case "starting", "outputs" ->
          !step.id().equals(disabled)
              && step.values().keySet().stream()
                  .allMatch(key -> key.equals("stop_if") || isFed(step, key));
      default -> true;
    };
  }

  private boolean isFed(ArcaflowStep step, String key) {
    TaggedValue value = step.values().get(key);
    String slot = step.id() + " " + key;
    Boolean earlier = known.putIfAbsent(slot, true);
    if (earlier != null || value == null || depth == LONGEST_CHAIN) {
      return earlier == null || earlier;
    }
    depth++;
    boolean fed = isPossible(value);
    depth--;
    known.put(slot, fed);
    return fed;
  }

  private ArcaflowStep step(String id) {
    return steps.computeIfAbsent(
        id,
        key ->
            ArcaflowStep.read(
                Objects.requireNonNull(context.stepEntries().get(key)), lower.asDocumented()));
  }
}
