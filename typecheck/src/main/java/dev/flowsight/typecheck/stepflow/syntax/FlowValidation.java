package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.names.Spelling;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rules for a flow that the checker never saw, because a run built it from data or patched its
 * steps. They are here, and not among the checker's rules, so that the runner may use them.
 */
public final class FlowValidation {
  /** Why a flow cannot run. {@code quoted} is the reference that the message should show. */
  public record Fault(String reason, @Nullable Node quoted) {}

  private FlowValidation() {}

  /**
   * The first reason why the flow cannot run.
   *
   * @param steps the flow's own by id, after any overrides
   * @param ordered whether a reference must name a step above it; 0.13 does not ask that of a
   *     nested flow
   */
  public static Optional<Fault> firstFault(
      Workflow flow, Map<String, StepflowStep> steps, boolean ordered) {
    Grammar grammar = flow.grammar();
    if (steps.size() != flow.steps().size() || steps.containsKey("")) {
      return fault("each step of a flow needs an id of its own", null);
    }
    Set<String> above = new HashSet<>(grammar.documented() ? steps.keySet() : Set.of());
    Predicate<String> visible = name -> !ordered || above.contains(name);
    for (Map.Entry<String, StepflowStep> step : steps.entrySet()) {
      if (step.getValue().component().isEmpty()) {
        return fault("step " + Spelling.quote(step.getKey()) + " has no component", null);
      }
      for (Node value : step.getValue().awaitedValues()) {
        Optional<Fault> fault = inReferences(value, grammar, visible);
        if (fault.isPresent()) {
          return fault;
        }
      }
      above.add(step.getKey());
    }
    return flow.output().flatMap(output -> inReferences(output.value(), grammar, visible));
  }

  private static Optional<Fault> inReferences(
      Node value, Grammar grammar, Predicate<String> visible) {
    for (FlowReference ref : grammar.references(value)) {
      if (ref.source() == FlowReference.Source.MALFORMED
          || (grammar.isNew()
              && ref.hasFromKey()
              && ref.source() != FlowReference.Source.ENVIRONMENT)) {
        return fault("this is not a reference in the flow's syntax", ref.node());
      } else if (!ref.path().errors().isEmpty()) {
        return fault(ref.path().errors().get(0).message(), ref.node());
      } else if (ref.source() == FlowReference.Source.STEP && !visible.test(ref.name())) {
        return fault("no step above is named " + Spelling.quote(ref.name()), null);
      }
    }
    return Optional.empty();
  }

  private static Optional<Fault> fault(String reason, @Nullable Node quoted) {
    return Optional.of(new Fault(reason, quoted));
  }
}
