package dev.flowsight.runner.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.CompactJson;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.FlowValidation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepOverride;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.Fields;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A flow that is ready to run.
 *
 * @param file the file whose imports it sees, and in which its spans count
 * @param depth how many flows are around it
 */
record Flow(
    Workflow workflow, Map<String, StepflowStep> steps, Analysis file, Location whole, int depth) {
  private static final int DEEPEST = 100;

  static Flow of(Run run, Analysis file) {
    Workflow workflow = Workflow.of(file).orElseThrow();
    return new Flow(workflow, byId(workflow), file, run.at(file, workflow.node().span()), 0);
  }

  private static Map<String, StepflowStep> byId(Workflow workflow) {
    Map<String, StepflowStep> steps = new LinkedHashMap<>();
    workflow.steps().forEach(step -> steps.putIfAbsent(step.id(), step));
    return steps;
  }

  Grammar grammar() {
    return workflow.grammar();
  }

  Flow inside(Flow outer) throws ComponentError {
    if (outer.depth >= DEEPEST) {
      throw invalid("flows are nested more than " + DEEPEST + " deep");
    }
    return new Flow(workflow, steps, file, whole, outer.depth + 1);
  }

  /** A flow that a step of this one was given as data. */
  Flow nested(@Nullable Object data) throws ComponentError {
    if (!(data instanceof Map)) {
      throw invalid("a flow is an object, not " + Types.phrase(PlainValues.typeOf(data)));
    }
    Workflow inner = new Workflow(Trees.of(data), grammar());
    return new Flow(inner, byId(inner), file, whole, depth).inside(this).validated();
  }

  /** The flow with a merge patch applied to some steps. */
  Flow patched(Map<String, Object> overrides) throws ComponentError {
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
          new StepflowStep(Trees.of(merged(PlainValues.of(step.node()), patch)), grammar()));
    }
    return new Flow(workflow, changed, file, whole, depth).validated();
  }

  private static @Nullable Object merged(@Nullable Object target, @Nullable Object patch) {
    if (!(patch instanceof Map)) {
      return patch;
    }
    Map<String, Object> result = new LinkedHashMap<>(Fields.map(target));
    Fields.map(patch)
        .forEach((key, value) -> result.compute(key, (same, old) -> merged(old, value)));
    return result;
  }

  private Flow validated() throws ComponentError {
    FlowValidation.Fault fault = FlowValidation.firstFault(workflow, steps).orElse(null);
    if (fault == null) {
      return this;
    }
    Node quoted = fault.quoted();
    throw invalid(
        fault.reason() + (quoted == null ? "" : ": " + CompactJson.write(PlainValues.of(quoted))));
  }

  private static ComponentError invalid(String reason) {
    return new ComponentError(ErrorCode.INVALID_INPUT, reason);
  }

  Node output() {
    return workflow.output().map(Entry::value).orElse(Trees.of(null));
  }

  Contract inputContract() {
    return Contract.of(workflow.inputSchema(), grammar());
  }

  @Nullable Location at(Node node) {
    return node.span().equals(Trees.NOWHERE) ? null : whole.at(node.span());
  }
}
