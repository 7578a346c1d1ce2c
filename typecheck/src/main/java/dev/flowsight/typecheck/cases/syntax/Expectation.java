package dev.flowsight.typecheck.cases.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseKeys;
import java.util.Optional;

/** A case's {@code expect}. */
public record Expectation(Node node) {
  private static final String COMPLETED = "completed";
  private static final String FAILED = "failed";

  /** As it is written, or as the other keys imply it; empty if any will do. */
  public Optional<String> status() {
    return node.text(CaseKeys.STATUS.name())
        .or(() -> error().map(any -> FAILED))
        .or(() -> outputId().isPresent() ? Optional.empty() : Optional.of(COMPLETED));
  }

  public Optional<Node> output() {
    return node.get(CaseKeys.OUTPUT.name());
  }

  public Optional<Scalar> outputId() {
    return node.scalar(CaseKeys.OUTPUT_ID.name());
  }

  public Optional<String> contains() {
    return node.text(CaseKeys.CONTAINS.name());
  }

  public Optional<Scalar> error() {
    return node.scalar(CaseKeys.ERROR.name());
  }

  public Optional<Node> steps() {
    return node.get(CaseKeys.STEPS.name());
  }

  public boolean needsCompletion() {
    return status().filter(COMPLETED::equals).isPresent();
  }

  /** Whether the run or one of its steps is meant to go wrong. */
  public boolean allowsFailure() {
    for (Entry step : node.entries(CaseKeys.STEPS.name())) {
      if (step.value() instanceof Scalar status && status.text().equals(FAILED)) {
        return true;
      }
    }
    return !needsCompletion();
  }
}
