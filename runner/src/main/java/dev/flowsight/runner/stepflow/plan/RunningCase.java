package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.stepflow.syntax.EmbeddedCase;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;
import java.util.Optional;

/** Tells a run that it is this one of the flow's own test cases. */
public record RunningCase(TestSection section, EmbeddedCase testCase) {
  /** The case's own config or else the section's, written in place or as a path. */
  Optional<Node> chosenConfig() {
    Optional<Node> own =
        section.grammar().documented() ? testCase.config().chosen() : Optional.empty();
    return own.or(section.config()::chosen);
  }
}
