package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.ValueTrees;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.FlowValidation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepOverride;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A flow that is ready to run.
 *
 * @param file the file whose imports it sees, and in which its spans count
 * @param depth how many flows are around it
 */
public record RunnableFlow(
    Workflow workflow, Map<String, StepflowStep> steps, Analysis file, Location whole, int depth) {
  private static final int DEEPEST = 100;

  public static RunnableFlow of(Run run, Analysis file) {
    Workflow workflow = Workflow.of(file).orElseThrow();
    return new RunnableFlow(
        workflow, workflow.stepsById(), file, run.at(file, workflow.node().span()), 0);
  }

  public Grammar grammar() {
    return workflow.grammar();
  }

  public RunnableFlow inside(RunnableFlow outer) throws ComponentError {
    if (outer.depth >= DEEPEST) {
      throw invalid("flows are nested more than " + DEEPEST + " deep");
    }
    return new RunnableFlow(workflow, steps, file, whole, outer.depth + 1);
  }

  /** A flow that a step of this one was given as data. */
  public RunnableFlow nested(@Nullable Object data) throws ComponentError {
    if (!(data instanceof Map)) {
      throw invalid("a flow is an object, not " + Types.phrase(PlainValues.typeOf(data)));
    }
    Workflow inner = new Workflow(ValueTrees.of(data), grammar());
    return new RunnableFlow(inner, inner.stepsById(), file, whole, depth).inside(this).validated();
  }

  /** The flow with a merge patch applied to some steps. */
  public RunnableFlow patched(Map<String, Object> overrides) throws ComponentError {
    if (overrides.isEmpty()) {
      return this;
    }
    Map<String, StepflowStep> changed = new LinkedHashMap<>(steps);
    for (StepOverride override : StepOverride.all(overrides)) {
      StepflowStep step = steps.get(override.step());
      if (step == null) {
        throw invalid(
            Refusal.unknown("cannot override: no step is named", override.step(), steps.keySet())
                .message());
      }
      Object patch =
          override
              .mergePatch()
              .orElseThrow(
                  () ->
                      invalid(
                          "the override of "
                              + Spelling.quote(override.step())
                              + " needs a merge patch under \"value\""));
      changed.put(
          override.step(),
          new StepflowStep(ValueTrees.of(merged(SerdeYaml.of(step.node()), patch)), grammar()));
    }
    return new RunnableFlow(workflow, changed, file, whole, depth).validated();
  }

  private static @Nullable Object merged(@Nullable Object target, @Nullable Object patch) {
    if (!(patch instanceof Map)) {
      return patch;
    }
    Map<String, Object> result = new LinkedHashMap<>(JsonFields.map(target));
    JsonFields.map(patch)
        .forEach((key, value) -> result.compute(key, (same, old) -> merged(old, value)));
    return result;
  }

  private RunnableFlow validated() throws ComponentError {
    FlowValidation.Fault fault =
        FlowValidation.firstFault(workflow, steps, depth == 0 || !grammar().isNew()).orElse(null);
    if (fault == null) {
      return this;
    }
    Node quoted = fault.quoted();
    throw invalid(
        fault.reason() + (quoted == null ? "" : ": " + SerdeJson.write(SerdeYaml.of(quoted))));
  }

  private static ComponentError invalid(String reason) {
    return new ComponentError(ErrorCode.INVALID_INPUT, reason);
  }

  public Node output() {
    return workflow.output().map(Entry::value).orElse(ValueTrees.of(null));
  }

  public EnforcedSchema inputSchema() {
    return EnforcedSchema.of(workflow.inputSchema(), grammar());
  }

  public @Nullable Location at(Node node) {
    return node.span().equals(ValueTrees.NOWHERE) ? null : whole.at(node.span());
  }
}
